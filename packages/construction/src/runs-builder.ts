import type { Text } from '@refrain/core';
import { checkChoice, checkInteger, checkLimit, report, toSymbols } from '@refrain/core/internal';
import { type SampledRuns, type SampleOptions, sampleRuns } from '@refrain/rlbwt';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { runsBySorting } from './by-sorting.js';
import { TextPacker } from './kempa/packed-text.js';
import { runsByHalving } from './kempa/runs.js';
import { ReversedText, runsOnline } from './online/runs.js';
import { expand, type Parse } from './prefix-free/parse.js';
import { Parser } from './prefix-free/parser.js';
import { runsOfParse } from './prefix-free/runs.js';
import { SymbolBuffer } from './symbol-buffer.js';

const METHODS = ['auto', 'suffix-array', 'prefix-free', 'online', 'kempa'] as const;

/**
 * How a run-length BWT is built. Every method gives the same result.
 *
 * - `prefix-free` parses the text as it streams by, and sorts only its distinct phrases and their order.
 * - `suffix-array` holds the whole text, and sorts all its suffixes.
 * - `online` puts one symbol at a time into a dynamic BWT, and holds only that.
 * - `kempa` sorts the text as supersymbols of 16 symbols, and halves them on the run-length BWT.
 * - `auto` parses, and sorts the whole text only if the parse shows that it is not repetitive.
 */
export type Method = (typeof METHODS)[number];

export interface ConstructionOptions extends SampleOptions {
  /** `auto` by default. */
  readonly method?: Method;
}

/** A symbol of a parse takes about twice the time and memory of a symbol of a text. */
const PARSE_COST = 2;

const SYMBOLS_PER_REPORT = 2 ** 20;

function isRepetitive({ dictionary, phrases, textLength }: Parse): boolean {
  return textLength > MAX_SORTED_LENGTH || PARSE_COST * (dictionary.length + phrases.length) < textLength;
}

type Input = Parser | SymbolBuffer | ReversedText | TextPacker;

function inputFor(method: Method): Input {
  if (method === 'online') return new ReversedText();
  if (method === 'kempa') return new TextPacker();
  return method === 'suffix-array' ? new SymbolBuffer(1) : new Parser();
}

/**
 * Builds the sampled runs of a text that arrives in chunks.
 *
 * @example
 * const builder = new RunsBuilder();
 * for await (const chunk of stream) builder.append(chunk);
 * const runs = builder.finish();
 */
export class RunsBuilder {
  private appended = 0;
  /** What has been appended. It is gone once the build has ended, in success or not. */
  private input: Input | undefined;

  constructor(private readonly options: ConstructionOptions = {}) {
    const { method = 'auto', bookmarkSpacing = 1 } = options;
    checkChoice('method', method, METHODS);
    checkInteger('bookmarkSpacing', bookmarkSpacing, 1);
    this.input = inputFor(method);
  }

  /** How many symbols have been appended. */
  get length(): number {
    return this.appended;
  }

  /** Adds to the text, which gets the widest kind of array among its chunks. The chunk may be reused afterwards. */
  append(chunk: Text): this {
    const symbols = toSymbols('chunk', chunk);
    const input = this.takeInput();
    const before = this.appended;
    this.appended += symbols.length;
    if (input instanceof SymbolBuffer) checkLimit('a text for suffix sorting', this.appended, MAX_SORTED_LENGTH);
    input.append(symbols);
    if (Math.floor(before / SYMBOLS_PER_REPORT) < Math.floor(this.appended / SYMBOLS_PER_REPORT)) {
      this.options.signal?.throwIfAborted();
    }
    this.input = input;
    return this;
  }

  /** Ends the build. The builder cannot be used again. */
  finish(): SampledRuns {
    const { options } = this;
    const input = this.takeInput();
    if (input instanceof SymbolBuffer) return runsBySorting(input.view(), options);
    if (input instanceof ReversedText) return sampleRuns(input.finish(options), options);
    if (input instanceof TextPacker) return sampleRuns(runsByHalving(input.finish(), options), options);
    const parse = input.finish();
    if (options.method === 'prefix-free' || isRepetitive(parse)) return runsOfParse(parse, options);
    return runsBySorting(expand(parse), options);
  }

  private takeInput(): Input {
    const { input } = this;
    if (!input) throw new TypeError('this build has ended; make a new builder');
    this.input = undefined;
    return input;
  }
}

/**
 * The runs of the BWT of `text`, with the samples that an r-index needs.
 * @example
 * buildRuns('banana').lengths; // Uint32Array [1, 2, 1, 1, 2], for a nn b $ aa
 */
export function buildRuns(text: Text, options: ConstructionOptions = {}): SampledRuns {
  const symbols = toSymbols('text', text);
  const builder = new RunsBuilder(options);
  if (options.method === 'suffix-array') return runsBySorting(symbols, options);
  if (options.method === 'online') return sampleRuns(runsOnline(symbols, options), options);
  do {
    report(options, 'parsing', builder.length, symbols.length);
    builder.append(symbols.subarray(builder.length, builder.length + SYMBOLS_PER_REPORT));
  } while (builder.length < symbols.length);
  return builder.finish();
}
