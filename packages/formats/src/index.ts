/** @module @refrain/formats */

export { ChunkReader, HEAD_BYTES, type Input } from './chunk-reader.js';
export { type Compression, compressionOf } from './compression.js';
export { checkReadable, createParser } from './documents.js';
export { decodeText, isUtf8, Utf8Check } from './encoding.js';
export {
  type DetectedFormat,
  FORMATS,
  type Format,
  formatOfContent,
  formatOfName,
  isSequenceFormat,
} from './formats.js';
export type { Notice, NoticeOptions } from './notice.js';
export type { DocumentSink, Parser } from './parser.js';
export {
  type PatternBlock,
  type PatternBlockOptions,
  parsePatternBlock,
  readPatternBlocks,
  resumePatterns,
} from './pattern-blocks.js';
export { type Pattern, type PatternOptions, type PatternSyntax, readPatterns } from './patterns.js';
export { type DocumentList, parseRegion, type Region, readBed } from './regions.js';
export { type FastaRecord, readSequences, type SequenceOptions, type SequenceRecord, writeFasta } from './sequences.js';
