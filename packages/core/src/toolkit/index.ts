/**
 * What the structures of Refrain are built with, for authors of further ones: argument checks, typed arrays, operations
 * on words, and the control of a build's progress, memory and threads.
 *
 * @module @refrain/core/toolkit
 */

export { Checksum } from '../storage/checksum.js';
export {
  bitLength,
  checkAllocation,
  firstWhere,
  highestBit,
  integerArray,
  largestSymbol,
  lowerBound,
  lowestBit,
  MAX_ARRAY_LENGTH,
  permuted,
  popcount,
  sortedOrder,
  symbolArray,
  toSequence,
  toSymbols,
  withRoom,
} from './arrays.js';
export { ByteBuffer, decodeUtf8, isBytes, sameBytes, startsWith, toBytes } from './bytes.js';
export {
  applyLimit,
  checkArray,
  checkChoice,
  checkIndex,
  checkInteger,
  checkIntegers,
  checkLimit,
  checkPair,
  checkRange,
  checkSorted,
  checkString,
  checkSymbol,
  describeValue,
} from './checks.js';
export { EMPTY_SLOT, hashSlots, hashWord } from './hash-slots.js';
export { fork, idleWorkers, type Job, type WorkerPool, withWorkerPool } from './jobs.js';
export { checkMemory, checkMemoryLimit, hasMemory, type MemoryNeed, withinMemory } from './memory.js';
export { collectGarbage } from './platform-memory.js';
export { report } from './progress.js';
export { damaged, fromNewerRelease, queryingParts } from './refusals.js';
export { SuffixTreeBase } from './suffix-tree-base.js';
