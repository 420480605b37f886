import { describeValue } from '@refrain/core/toolkit';
import { ByteBuffer, checkString, decode } from '../bytes.js';
import type { Region } from '../region.js';
import type { Searchable } from '../shards/searchable.js';
import { readBatches } from './batches.js';
import type { Input } from './chunks.js';
import { LineParser } from './line-parser.js';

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
    private readonly collection: Searchable,
    private readonly found: Region[],
  ) {
    super(name);
  }

  protected piece(chunk: Uint8Array, start: number, end: number): void {
    this.hold(this.text, chunk, start, end);
  }

  protected endLine(): void {
    const line = decode(this.text.view());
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
    const length = this.collection.lengthOf(document);
    if (start > end || end > length) {
      this.fail('BAD_REGION', `${start} to ${end} is not a range of "${field}", whose length is ${length}`);
    }
    this.found.push({ document, start, end });
  }

  /** Names are escaped as `refrain locate` writes them. Other programs leave a backslash as it is, or add quotes. */
  private find(field: string): number {
    const unescaped = field.replace(/\\([tnr\\])/g, (_, letter) => ESCAPES[letter]);
    for (const name of [unescaped, field, unquoted(field.trim())]) {
      const document = this.collection.indexOf(name);
      if (document >= 0) return document;
    }
    return -1;
  }
}

/**
 * The regions of `collection` that a BED file lists, in order and in batches. Only the first three columns are read.
 * `name` is the file's name, for messages.
 *
 * @example
 * const collection = Collection.from([{ name: 'a', text: 'GATTACA' }]);
 * for await (const regions of readBed('a\t2\t5\n', collection)) {
 *   regions[0]; // { document: 0, start: 2, end: 5 }
 * }
 *
 * @throws InputError: `BAD_BED`, `UNKNOWN_DOCUMENT`, `BAD_REGION`, `BAD_ENCODING` or `COMPRESSED`.
 */
export async function* readBed(
  input: Input,
  collection: Searchable,
  { name = 'regions' }: { readonly name?: string } = {},
): AsyncGenerator<Region[]> {
  checkString('name', name);
  yield* readBatches<Region>(input, name, (_, found) => new BedParser(name, collection, found));
}
