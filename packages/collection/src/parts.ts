// A collection is one text, in which every document is followed by a separator:
//
//   G A T T A C A ▪ ▪ T T A C A T ▪      documents "GATTACA", "" and "TTACAT"
//   0               8 9             16   starts
import { EliasFano } from '@refrain/bitvectors';
import { FormatError, type RecordReader, type StructureRecord } from '@refrain/core';
import { RIndex } from '@refrain/r-index';
import { FORMATS, type Format, isSequenceFormat } from './formats.js';
import { Catalog } from './names/catalog.js';

/** Not a byte, so no pattern matches it. */
export const SEPARATOR = 256;

/** What a collection stores. */
export interface Parts {
  readonly format: Format;
  readonly index: RIndex;
  /** Where each document starts in the text, and then the text's length. */
  readonly starts: EliasFano;
  readonly catalog: Catalog;
  /** See letter-case.ts. Empty unless the documents are sequences. */
  readonly caseFlips: EliasFano;
}

export function partsToRecord({ format, index, starts, catalog, caseFlips }: Parts): StructureRecord {
  return { kind: 'Collection', version: 1, fields: { format, index, starts, catalog, caseFlips } };
}

/** Checks that the parts fit together, in time that does not depend on the number of documents. */
export function partsFromRecord(record: RecordReader): Parts {
  record.expect('Collection', 1);
  const format = record.string('format') as Format;
  if (!FORMATS.includes(format)) {
    throw new FormatError('NEWER_VERSION', `the format ${JSON.stringify(format)} needs a newer release of Refrain`);
  }
  const index = RIndex.fromRecord(record.record('index'));
  const starts = EliasFano.fromRecord(record.record('starts'));
  const catalog = Catalog.fromRecord(record.record('catalog'));
  const caseFlips = EliasFano.fromRecord(record.record('caseFlips'));
  record.check(starts.length === catalog.length + 1 && catalog.length <= index.length, 'starts');
  record.check(starts.get(0) === 0 && starts.get(catalog.length) === index.length, 'starts');
  record.check(caseFlips.length === 0 || isSequenceFormat(format), 'caseFlips');
  return { format, index, starts, catalog, caseFlips };
}
