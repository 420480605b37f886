// Helpers that the @refrain packages share. They pin this package's exact version, and none of this is public API.
export { Checksum } from '../storage/checksum.js';
export {
  checkAllocation,
  firstWhere,
  integerArray,
  lowerBound,
  MAX_ARRAY_LENGTH,
  sortedOrder,
  withRoom,
} from './arrays.js';
export { bitLength, highestBit, lowestBit, popcount } from './bits.js';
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
  checkSymbol,
  describeValue,
} from './checks.js';
export { EMPTY_SLOT, hashSlots, hashWord } from './hash-slots.js';
export { type Crew, fork, idleThreads, type Job, runAll, withCrew } from './jobs.js';
export { type KernelInstance, kernelFault, kernelLoader, ownMemory } from './kernels.js';
export { checkMemory, checkMemoryLimit, hasMemory, type MemoryNeed, withinMemory } from './memory.js';
export { Arena, Mirror, type Mirrored, type Relocation, type Workshop } from './mirrors.js';
export { report } from './progress.js';
export { damaged, fromNewerRelease, queryingParts } from './refusals.js';
export { SuffixTreeBase } from './suffix-tree-base.js';
export { largestSymbol, symbolArray, toSequence, toSymbols } from './symbols.js';
