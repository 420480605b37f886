// Regions of named documents, as they are typed and as BED files list them.

import { InputError } from '@refrain/core';
import { ByteBuffer, checkString, decodeUtf8, describeValue } from '@refrain/core/toolkit';
import { readBatches } from './batches.js';
import type { Input } from './chunk-reader.js';
import { LineParser } from './line-parser.js';
import type { NoticeOptions } from './notice.js';

/** The bytes [start, end) of a document, counted from 0. */
export interface Region {
  readonly document: number;
  readonly start: number;
  readonly end: number;
}

/** The documents to which names refer. A `Collection` of `@refrain/collection` is such a list. */
export interface DocumentList {
  /** The number of the document called `name`, or −1. */
  indexOf(name: string): number;
  lengthOf(document: number): number;
}

const RANGE = /^(\d[\d,]*)?(?:-(\d[\d,]*)?)?$/;

function numberOr(digits: string | undefined, fallback: number): number {
  return digits === undefined ? fallback : Number(digits.replaceAll(',', ''));
}

/**
 * Reads `name` or `name:from-to`, from 1 and inclusive, as in `samtools faidx`. A whole name wins over a range.
 * Either bound may be left out, and an end past the document's is cut back, with a `CLIPPED` notice.
 *
 * @example
 * const documents = { indexOf: (name) => ['a', 'b'].indexOf(name), lengthOf: () => 7 };
 * parseRegion('b:2-4', documents); // { document: 1, start: 1, end: 4 }
 *
 * @throws InputError: `UNKNOWN_DOCUMENT` or `BAD_REGION`.
 */
export function parseRegion(text: string, documents: DocumentList, { onNotice }: NoticeOptions = {}): Region {
  checkString('region', text);
  const whole = documents.indexOf(text);
  if (whole >= 0) return { document: whole, start: 0, end: documents.lengthOf(whole) };
  const colon = text.lastIndexOf(':');
  const name = text.slice(0, colon);
  const range = colon < 0 ? null : RANGE.exec(text.slice(colon + 1));
  const document = colon < 0 ? -1 : documents.indexOf(name);
  if (document < 0) {
    throw new InputError('UNKNOWN_DOCUMENT', `no document is named "${text}"${range ? ` or "${name}"` : ''}`);
  }
  const refuse = (cause: string) => new InputError('BAD_REGION', `"${text}" is not a region: ${cause}`);
  if (!range || (range[1] ?? range[2]) === undefined) throw refuse(`write ${name}:FROM-TO, as in ${name}:1-100`);
  const length = documents.lengthOf(document);
  const from = numberOr(range[1], 1);
  const to = numberOr(range[2], length);
  if (from === 0) throw refuse('positions count from 1');
  if (from > length) throw refuse(`"${name}" has a length of only ${length}`);
  if (to < from) throw refuse('it ends before it starts');
  if (to > length) onNotice?.({ code: 'CLIPPED', message: `"${text}" stops at ${length}, where "${name}" ends` });
  return { document, start: from - 1, end: Math.min(to, length) };
}

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', '\\': '\\' };
const NUMERAL = /^\d+(\.\d*)?(e\+?\d+)?$/i;
const NOT_DATA = /^\s*(#|(track|browser)\s|$)/;

function unquoted(field: string): string {
  return /^".*"$/.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field;
}

/** The whole number in `field`, or −1. R writes 100000 as `1e+05`, and pandas as `100000.0`. */
function positionIn(field: string): number {
  const numeral = unquoted(field.trim());
  return NUMERAL.test(numeral) && Number.isInteger(Number(numeral)) ? Number(numeral) : -1;
}

class BedParser extends LineParser {
  private readonly text = new ByteBuffer();

  constructor(
    name: string,
    private readonly documents: DocumentList,
    private readonly found: Region[],
  ) {
    super(name);
  }

  protected piece(chunk: Uint8Array, start: number, end: number): void {
    this.hold(this.text, chunk, start, end);
  }

  protected endLine(): void {
    const line = decodeUtf8(this.text.view());
    this.text.length = 0;
    const fields = line.includes('\t') ? line.split('\t', 3) : line.trim().split(/ +/, 3);
    const [field, from = '', to = ''] = fields;
    const [start, end] = [positionIn(from), positionIn(to)];
    const document = start >= 0 && end >= 0 ? this.find(field) : -1;
    if (document < 0) {
      // Only now, since a document may well be named "#1" or "track".
      if (NOT_DATA.test(line)) return;
      if (fields.length < 3) this.fail('BAD_BED', 'a line of BED has a name, a start and an end, separated by tabs');
      if (start < 0) this.fail('BAD_BED', `the start must be a whole number, but is ${describeValue(from)}`);
      if (end < 0) this.fail('BAD_BED', `the end must be a whole number, but is ${describeValue(to)}`);
      this.fail('UNKNOWN_DOCUMENT', `no document is named "${field}"`);
    }
    const length = this.documents.lengthOf(document);
    if (start > end || end > length) {
      this.fail('BAD_REGION', `${start} to ${end} is not a range of "${field}", whose length is ${length}`);
    }
    this.found.push({ document, start, end });
  }

  /** Names are escaped as `refrain locate` writes them. Other programs leave a backslash as it is, or add quotes. */
  private find(field: string): number {
    const unescaped = field.replace(/\\([tnr\\])/g, (_, letter) => ESCAPES[letter]);
    for (const name of [unescaped, field, unquoted(field.trim())]) {
      const document = this.documents.indexOf(name);
      if (document >= 0) return document;
    }
    return -1;
  }
}

/**
 * The regions of `documents` that a BED file lists, in order and in batches. Only the first three columns are read.
 * `name` is the file's name, for messages.
 *
 * @example
 * const documents = { indexOf: (name) => ['a', 'b'].indexOf(name), lengthOf: () => 7 };
 * for await (const regions of readBed('a\t2\t5\n', documents)) {
 *   regions[0]; // { document: 0, start: 2, end: 5 }
 * }
 *
 * @throws InputError: `BAD_BED`, `UNKNOWN_DOCUMENT`, `BAD_REGION`, `BAD_ENCODING` or `COMPRESSED`.
 */
export async function* readBed(
  input: Input,
  documents: DocumentList,
  { name = 'regions' }: { readonly name?: string } = {},
): AsyncGenerator<Region[]> {
  checkString('name', name);
  yield* readBatches<Region>(input, name, (_, found) => new BedParser(name, documents, found));
}
