import { ByteBuffer, checkString, decode } from '../bytes.js';
import type { Collection } from '../collection.js';
import type { Region } from '../region.js';
import { Chunks, type Input } from './chunks.js';
import { decodeText } from './encoding.js';
import { LineParser } from './line-parser.js';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', '\\': '\\' };
const NUMBER = /^ *\d+ *$/;
const NOT_DATA = /^\s*(#|(track|browser)\s|$)/;

class BedParser extends LineParser {
  readonly found: Region[] = [];
  private readonly text = new ByteBuffer();

  constructor(
    name: string,
    private readonly collection: Collection,
  ) {
    super(name);
  }

  protected piece(chunk: Uint8Array, start: number, end: number): void {
    this.hold(this.text, chunk, start, end);
  }

  protected endLine(): void {
    const line = decode(this.text.view());
    this.text.length = 0;
    const [field, from = '', to = ''] = line.includes('\t') ? line.split('\t', 3) : line.trim().split(/ +/, 3);
    const hasRange = NUMBER.test(from) && NUMBER.test(to);
    const document = hasRange ? this.find(field) : -1;
    if (document < 0) {
      // Only now, since a document may well be named "#1" or "track".
      if (NOT_DATA.test(line)) return;
      if (hasRange) this.fail('UNKNOWN_DOCUMENT', `no document is named "${field}"`);
      this.fail('BAD_BED', 'a line of BED starts with a name, a start and an end, separated by tabs');
    }
    const [start, end, length] = [Number(from), Number(to), this.collection.lengthOf(document)];
    if (start > end || end > length) {
      this.fail('BAD_REGION', `${start} to ${end} is not a range of "${field}", whose length is ${length}`);
    }
    this.found.push({ document, start, end });
  }

  /** Names are escaped as `refrain locate` writes them. Other programs leave a backslash as it is. */
  private find(field: string): number {
    const document = this.collection.indexOf(field.replace(/\\([tnr\\])/g, (_, letter) => ESCAPES[letter]));
    return document >= 0 ? document : this.collection.indexOf(field);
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
  collection: Collection,
  { name = 'regions' }: { readonly name?: string } = {},
): AsyncGenerator<Region[]> {
  checkString('name', name);
  const chunks = new Chunks(input);
  try {
    const parser = new BedParser(name, collection);
    for await (const chunk of await decodeText(chunks, name)) {
      parser.push(chunk);
      if (parser.found.length > 0) yield parser.found.splice(0);
    }
    parser.end();
    if (parser.found.length > 0) yield parser.found;
  } finally {
    await chunks.close();
  }
}
