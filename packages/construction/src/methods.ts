// The methods of construction: what each keeps of a stream, and how it goes on from there.
import type { Symbols } from '@refrain/core';
import { checkLimit } from '@refrain/core/toolkit';
import { type BwtRuns, type SampledRuns, type SampleOptions, sampleRuns } from '@refrain/rlbwt';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { bytesForSorting, runsBySorting } from './by-sorting.js';
import { TextPacker } from './kempa/packed-text.js';
import { runsByHalving } from './kempa/runs.js';
import { ReversedText, runsOnline } from './online/runs.js';
import { expand, type Parse, type ParseSize } from './prefix-free/parse.js';
import { Parser } from './prefix-free/parser.js';
import { bytesForParse, runsOfParse } from './prefix-free/runs.js';
import { SymbolBuffer } from './symbol-buffer.js';

/** The values of the option `method`. */
export const METHODS = ['auto', 'suffix-array', 'prefix-free', 'online', 'kempa'] as const;

/**
 * How a run-length BWT is built. Every method gives the same result.
 *
 * - `prefix-free` parses the text as it streams by, and sorts only its distinct phrases and their order.
 * - `suffix-array` holds the whole text, and sorts all its suffixes.
 * - `online` puts one symbol at a time into a dynamic BWT, and holds only that.
 * - `kempa` sorts the text as supersymbols of 16 symbols, and halves them on the run-length BWT.
 * - `auto` parses, and sorts the whole text only if the parse shows that this is quicker.
 */
export type Method = (typeof METHODS)[number];

/** What is left of a stream at its end: the text, its parse, or its runs without samples. */
export type Digest = Symbols | Parse | BwtRuns;

/** Takes a stream. */
export interface Intake {
  append(chunk: Symbols): void;
  /** The least memory that the rest of the build would take if the stream ended here, where that can be told. */
  bytesToFinish?(): number;
  finish(options: SampleOptions): Digest;
}

interface Recipe {
  open(): Intake;
  /** The digest of a text that is whole in memory, if there is a shorter way to it than through an intake. */
  digest?(text: Symbols, options: SampleOptions): Digest;
  /** A way to need less memory. */
  readonly remedy?: string;
}

const USE_PARSING = 'use the method prefix-free if the text is repetitive';

/** What a symbol or a phrase of a parse costs, in time and in memory, in symbols of a text that is sorted whole. */
const PARSE_COST = 1.6;

/** Whether to go on from the parse. */
function isRepetitive({ textLength, dictionaryLength, phraseCount }: ParseSize): boolean {
  return textLength > MAX_SORTED_LENGTH || PARSE_COST * (dictionaryLength + phraseCount) < textLength;
}

/** Parses, and at the end goes back to the text if it `maySort` and that is better. */
function parsing(maySort: boolean): Intake {
  const parser = new Parser();
  return {
    append: (chunk) => parser.append(chunk),
    bytesToFinish() {
      const { size } = parser;
      return maySort ? Math.min(bytesForParse(size), bytesForSorting(size.textLength)) : bytesForParse(size);
    },
    finish() {
      const parse = parser.finish();
      return maySort && !isRepetitive(parser.size) ? expand(parse) : parse;
    },
  };
}

function buffering(): Intake {
  const text = new SymbolBuffer(1);
  return {
    append(chunk) {
      checkLimit('a text for suffix sorting', text.length + chunk.length, MAX_SORTED_LENGTH, USE_PARSING);
      text.append(chunk);
    },
    bytesToFinish: () => bytesForSorting(text.length),
    finish: () => text.view(),
  };
}

function packing(): Intake {
  const packer = new TextPacker();
  return { append: (chunk) => packer.append(chunk), finish: (options) => runsByHalving(packer.finish(), options) };
}

export const RECIPES: Readonly<Record<Method, Recipe>> = {
  auto: { open: () => parsing(true) },
  'suffix-array': { open: buffering, digest: (text) => text, remedy: USE_PARSING },
  'prefix-free': { open: () => parsing(false) },
  online: { open: () => new ReversedText(), digest: runsOnline },
  kempa: { open: packing, remedy: USE_PARSING },
};

export function runsOfDigest(digest: Digest, options: SampleOptions): SampledRuns {
  if (ArrayBuffer.isView(digest)) return runsBySorting(digest, options);
  return 'phrases' in digest ? runsOfParse(digest, options) : sampleRuns(digest, options);
}
