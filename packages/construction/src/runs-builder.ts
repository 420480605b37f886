import type { MemoryControl, Text } from '@refrain/core';
import {
  checkChoice,
  checkInteger,
  checkMemory,
  checkMemoryLimit,
  collectGarbage,
  type Job,
  type MemoryNeed,
  report,
  toSymbols,
  withinMemory,
} from '@refrain/core/toolkit';
import { Rlbwt, type RlbwtOptions, type SampledRuns, type SampleOptions } from '@refrain/rlbwt';
import { type BlockwiseOptions, type BookmarkedBwt, MAX_BATCH_LENGTH } from './blockwise/intake.js';
import { SORT_BATCH } from './blockwise/sort-batch.js';
import { type Digest, type Intake, METHODS, type Method, RECIPES, runsOfDigest } from './methods.js';
import { GROUP } from './prefix-free/runs.js';
import { COLLECT, FIND_ROWS } from './prefix-free/sorted-groups.js';
import { trimmed } from './run-collector.js';

export interface ConstructionOptions extends SampleOptions, MemoryControl, BlockwiseOptions {
  /** `auto` by default. */
  readonly method?: Method;
}

const SYMBOLS_PER_REPORT = 2 ** 20;
const SYMBOLS_PER_FORECAST = 2 ** 23;

const MIN_COLLECTED_RUNS = 2 ** 20;

const TASK = 'building the BWT';

/** Checks `options`, and returns the recipe of their method. */
function checkOptions(options: ConstructionOptions) {
  const { method = 'auto', bookmarkSpacing = 1, batchLength = 1 } = options;
  checkInteger('batchLength', batchLength, 1, MAX_BATCH_LENGTH);
  checkChoice('method', method, METHODS);
  checkInteger('bookmarkSpacing', bookmarkSpacing, 1);
  checkMemoryLimit(options);
  return RECIPES[method];
}

/**
 * Builds the sampled runs of a text that arrives in chunks. Once what has arrived is too much for its method to
 * finish in the memory at hand, it throws a `LimitError` without waiting for the rest.
 *
 * @example
 * const builder = new RunsBuilder();
 * for (const chunk of ['ban', 'ana']) builder.append(chunk);
 * builder.finish().lengths; // Uint32Array [1, 2, 1, 1, 2]
 */
export class RunsBuilder {
  /** The steps that a build may hand to a `WorkerPool` of `@refrain/core/toolkit`, for its workers to find by name. */
  static get jobs(): readonly Job<never, unknown>[] {
    return [GROUP, COLLECT, FIND_ROWS, SORT_BATCH];
  }

  private appended = 0;
  /** What has been appended. It is gone once the build has ended, in success or not. */
  private intake: Intake | undefined;
  private readonly need: MemoryNeed;

  constructor(private readonly options: ConstructionOptions = {}) {
    const { open, remedy } = checkOptions(options);
    this.intake = open(options);
    this.need = { task: TASK, remedy };
  }

  /** How many symbols have been appended. */
  get length(): number {
    return this.appended;
  }

  /** Adds to the text, which gets the widest kind of array among its chunks. The chunk may be reused afterwards. */
  append(chunk: Text): this {
    const symbols = toSymbols('chunk', chunk);
    const intake = this.takeIntake();
    const before = this.appended;
    this.appended += symbols.length;
    const passes = (every: number) => Math.floor(before / every) < Math.floor(this.appended / every);
    withinMemory(this.options, this.need, () => {
      intake.append(symbols);
      if (passes(SYMBOLS_PER_FORECAST)) checkMemory(intake.bytesToFinish?.() ?? 0);
    });
    if (passes(SYMBOLS_PER_REPORT)) this.options.signal?.throwIfAborted();
    this.intake = intake;
    return this;
  }

  /** Ends the build. The builder cannot be used again. */
  finish(): SampledRuns {
    return withinMemory(this.options, this.need, () => trimmed(runsOfDigest(this.digest(false), this.options)));
  }

  /**
   * Ends the build as `finish` does, but with a BWT in blocks where the method gives that. The method `auto` lists the
   * runs only if they are few, and the memory has room for them.
   */
  finishBounded(): SampledRuns | BookmarkedBwt {
    const result = withinMemory(this.options, this.need, () => {
      const digest = this.digest(true);
      return 'bwt' in digest ? digest : runsOfDigest(digest, this.options);
    });
    // The memory in which a large parse was sorted would otherwise last into the next step's peak.
    if ('lengths' in result && result.lengths.length >= MIN_COLLECTED_RUNS) collectGarbage();
    return result;
  }

  /** This is a separate method so that the intake can be garbage-collected before the runs are built. */
  private digest(wantsBlocks: boolean): Digest {
    return this.takeIntake().finish(this.options, wantsBlocks);
  }

  private takeIntake(): Intake {
    const { intake } = this;
    if (!intake) throw new TypeError('this build has ended; make a new builder');
    this.intake = undefined;
    return intake;
  }
}

/**
 * The runs of the BWT of `text`, with the samples that an r-index needs.
 * @throws LimitError before it would pass a limit of its method, or the memory at hand.
 * @example
 * buildRuns('banana').lengths; // Uint32Array [1, 2, 1, 1, 2], for a nn b $ aa
 */
export function buildRuns(text: Text, options: ConstructionOptions = {}): SampledRuns {
  const symbols = toSymbols('text', text);
  const { digest, remedy } = checkOptions(options);
  if (digest)
    return withinMemory(options, { task: TASK, remedy }, () =>
      trimmed(runsOfDigest(digest(symbols, options), options)),
    );
  const builder = new RunsBuilder(options);
  do {
    report(options, 'parsing', builder.length, symbols.length);
    builder.append(symbols.subarray(builder.length, builder.length + SYMBOLS_PER_REPORT));
  } while (builder.length < symbols.length);
  return builder.finish();
}

/**
 * The run-length FM-index of `text`.
 * @example
 * const rlbwt = buildRlbwt('abracadabra');
 * rlbwt.runs; // 8
 * rlbwt.count('abra'); // 2
 */
export function buildRlbwt(text: Text, options: ConstructionOptions & RlbwtOptions = {}): Rlbwt {
  return Rlbwt.from(buildRuns(text, options), options);
}
