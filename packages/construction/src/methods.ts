// The methods of construction. Each reduces the incoming text to a digest, from which the runs are then computed.
import type { Symbols } from '@refrain/core';
import { checkLimit } from '@refrain/core/toolkit';
import { type BwtRuns, type SampledRuns, type SampleOptions, sampleRuns } from '@refrain/rlbwt';
import { MAX_SORTED_LENGTH } from '@refrain/suffix-array';
import { AutoIntake } from './auto.js';
import { BlockwiseIntake, type BlockwiseOptions, type BookmarkedBwt } from './blockwise/intake.js';
import { bytesForSorting, runsBySorting } from './by-sorting.js';
import { TextPacker } from './kempa/packed-text.js';
import { runsByHalving } from './kempa/runs.js';
import { ReversedText, runsOnline } from './online/runs.js';
import type { Parse } from './prefix-free/parse.js';
import { Parser } from './prefix-free/parser.js';
import { bytesForParse, runsOfParse } from './prefix-free/runs.js';
import { SymbolBuffer } from './symbol-buffer.js';

/** The values of the option `method`. */
export const METHODS = ['auto', 'suffix-array', 'prefix-free', 'online', 'kempa', 'blockwise'] as const;

/**
 * How a run-length BWT is built. Every method gives the same result.
 *
 * - `prefix-free` parses the text as it streams by, and sorts only its distinct phrases and their order.
 * - `suffix-array` holds the whole text, and sorts all its suffixes.
 * - `online` puts one symbol at a time into a dynamic BWT, and holds only that.
 * - `kempa` sorts the text as supersymbols of 16 symbols, and halves them on the run-length BWT.
 * - `blockwise` sorts a batch at a time, as large as the memory allows, and merges it into a BWT in blocks.
 * - `auto` parses. It changes to another method if the parse shows that this is quicker, or if memory is short.
 */
export type Method = (typeof METHODS)[number];

/** What a method has kept once the whole text has arrived: the text itself, its parse, or its BWT without samples. */
export type Digest = Symbols | Parse | BwtRuns | BookmarkedBwt;

/** Receives the text chunk by chunk, and reduces it to a digest. */
export interface Intake {
  append(chunk: Symbols): void;
  /**
   * The least memory that the rest of the build would take if the text ended here. Absent if the method cannot estimate
   * it.
   */
  bytesToFinish?(): number;
  /** @param wantsBlocks whether a BWT in blocks will do, so that no list of all runs need be made */
  finish(options: SampleOptions, wantsBlocks: boolean): Digest;
}

interface Recipe {
  open(options: BlockwiseOptions): Intake;
  /** A shortcut to the digest of a text that is already whole in memory. Without it, the text goes through `open()`. */
  digest?(text: Symbols, options: SampleOptions): Digest;
  /** The advice that a `LimitError` gives when this method runs out of memory. */
  readonly remedy?: string;
}

const USE_PARSING = 'use the method prefix-free if the text is repetitive';

function parsing(): Intake {
  const parser = new Parser();
  return {
    append: (chunk) => parser.append(chunk),
    bytesToFinish: () => bytesForParse(parser.size),
    finish: () => parser.finish(),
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
  auto: { open: (options) => new AutoIntake(options) },
  'suffix-array': { open: buffering, digest: (text) => text, remedy: USE_PARSING },
  'prefix-free': { open: parsing },
  online: { open: () => new ReversedText(), digest: runsOnline },
  kempa: { open: packing, remedy: USE_PARSING },
  blockwise: { open: (options) => new BlockwiseIntake(options) },
};

export function runsOfDigest(digest: Digest, options: SampleOptions): SampledRuns {
  if (ArrayBuffer.isView(digest)) return runsBySorting(digest, options);
  if ('phrases' in digest) return runsOfParse(digest, options);
  return sampleRuns('bwt' in digest ? digest.bwt.toRuns() : digest, options);
}
