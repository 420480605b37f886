/** @module @refrain/core */

export { Alphabet } from './alphabet.js';
export type {
  BwtMatch,
  BwtRuns,
  Extension,
  FoundRows,
  IndexBwt,
  LongestMatch,
  RowToehold,
  SymbolTally,
  Toehold,
} from './bwt.js';
export type { Engine, EngineOptions, EngineReport } from './engine.js';
export { FormatError, type FormatErrorCode, InputError, LimitError } from './errors.js';
export type {
  Bits,
  BuildControl,
  Bwt,
  IntArray,
  Integers,
  LocateOptions,
  MemoryControl,
  Progress,
  Range,
  RankedSequence,
  Sequence,
  SortedIntegers,
  SuffixTree,
  Symbols,
  Text,
  TextIndex,
} from './interfaces.js';
export { PackedArray } from './packed-array.js';
export type { Bookmarks, Extractor, Locator, RunSamples, SuffixReader } from './parts.js';
export type { Section } from './storage/layout.js';
export { readRecord } from './storage/read.js';
export type { RecordReader } from './storage/record-reader.js';
export type { ByteSource, Stored } from './storage/source.js';
export {
  type Field,
  type SpaceReport,
  Structure,
  type StructureRecord,
  type StructureType,
} from './storage/structure.js';
