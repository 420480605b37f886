// A collection is one text, in which every document is followed by a separator:
//
//   G A T T A C A ▪ ▪ T T A C A T ▪      documents "GATTACA", "" and "TTACAT"
//   0               8 9             16   starts

import { EliasFano } from '@refrain/bitvectors';
import type { Stored } from '@refrain/core';
import { type EngineOptions, FormatError, type Range, type RecordReader, type StructureRecord } from '@refrain/core';
import { damaged } from '@refrain/core/toolkit';
import { readTables } from '@refrain/core/wasm';
import { FORMATS, type Format, isSequenceFormat } from '@refrain/formats';
import type { LoadOptions as IndexLoadOptions, LoadedIndex } from '@refrain/r-index';
import { Catalog } from './names/catalog.js';

/** Not a byte, so no pattern matches it. */
export const SEPARATOR = 256;

/** What opening a collection takes: the `engine`, and as `parts` any classes of the caller's that it was built with. */
export interface LoadOptions extends Omit<IndexLoadOptions, 'suffixArray'> {}

/** What a collection stores, and the option `engine` that it was built or loaded with. */
export interface Parts<Index extends LoadedIndex = LoadedIndex> extends EngineOptions {
  readonly format: Format;
  readonly index: Index;
  /** Where each document starts in the text, and then the text's length. */
  readonly starts: EliasFano;
  readonly catalog: Catalog;
  /** See letter-case.ts. Empty unless the documents are sequences. */
  readonly caseFlips: EliasFano;
}

/** Where `document` lies in the text, without its separator. */
export function boundsOf({ index, starts }: Parts, document: number): Range {
  const start = starts.get(document);
  const end = starts.get(document + 1) - 1;
  if (!(start >= 0 && start <= end && end < index.length)) throw damaged('a document lies outside its text');
  return { start, end };
}

export function partsToRecord({ format, index, starts, catalog, caseFlips }: Parts): StructureRecord {
  return { kind: 'Collection', version: 1, fields: { format, index, starts, catalog, caseFlips } };
}

/** As `readRecord`. A collection whose index has tables with kernels is read straight into WebAssembly memory. */
export function readCollection(bytes: Stored, options: LoadOptions = {}): RecordReader {
  return readTables(bytes, ['MoveTable', 'RelativeLzArray', 'BlockBwt'], options);
}

/** Checks that the parts fit together, in time that does not depend on the number of documents. */
export function partsFromRecord<Index extends LoadedIndex>(
  record: RecordReader,
  indexType: { fromRecord(record: RecordReader, options: IndexLoadOptions): Index },
  options: LoadOptions | undefined,
): Parts<Index> {
  record.expect('Collection', 1);
  const format = record.string('format') as Format;
  if (!FORMATS.includes(format)) {
    throw new FormatError('NEWER_VERSION', `the format ${JSON.stringify(format)} needs a newer release of Refrain`);
  }
  const stored = record.record('index');
  // An `RIndex` may keep its suffix array apart, but that of a collection never does.
  const locator = stored.record('locator');
  record.check(locator.kind !== 'ArrayLocator' || locator.has('cells'), 'index');
  // Spreading also drops the number that `buffers.map(Collection.fromBytes)` passes for options.
  const index = indexType.fromRecord(stored, { ...options, suffixArray: undefined });
  const starts = EliasFano.fromRecord(record.record('starts'));
  const catalog = Catalog.fromRecord(record.record('catalog'));
  const caseFlips = EliasFano.fromRecord(record.record('caseFlips'));
  record.check(starts.length === catalog.length + 1 && catalog.length <= index.length, 'starts');
  record.check(starts.get(0) === 0 && starts.get(catalog.length) === index.length, 'starts');
  record.check(caseFlips.length === 0 || isSequenceFormat(format), 'caseFlips');
  return { format, index, starts, catalog, caseFlips, engine: options?.engine };
}
