import { EliasFano } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { ByteBuffer, damaged, decodeUtf8, toBytes } from '@refrain/core/toolkit';
import { isUtf8 } from '@refrain/formats';
import { NameTable } from './name-table.js';
import { type StringCursor, StringList } from './string-list.js';

/** The slots of a `NameTable` for this many names are still numbered by 31 bits. */
export const MAX_DOCUMENTS = 2 ** 30;

/** The longest name or header. Every engine can make a string of it. */
export const MAX_NAME_BYTES = 2 ** 26;

/** The first byte of a stored header: the rest follows the document's own name, or is the whole header. */
export const AFTER_NAME = 0;
export const WHOLE = 1;

const TILDE = 0x7e;

/** The names of a collection's documents, which are distinct and in UTF-8, and their headers. */
export class Catalog extends Structure {
  private readonly nameCursor: StringCursor;
  private readonly headerCursor: StringCursor;
  /** Made by the first lookup, so that opening a collection does no work for each document. */
  private table: NameTable | undefined;

  constructor(
    private readonly names: StringList,
    /** One for each name, or none at all. */
    private readonly headers: StringList,
    /** The documents whose name was taken, and so ends in a `~number` that is not their own. */
    private readonly renamed: EliasFano,
  ) {
    super();
    this.nameCursor = names.cursor();
    this.headerCursor = headers.cursor();
  }

  get length(): number {
    return this.names.length;
  }

  get hasHeaders(): boolean {
    return this.headers.length > 0;
  }

  name(document: number): string {
    // Browsers decode no shared memory, but the cursor's bytes are its own.
    return decodeUtf8(this.nameCursor.get(document));
  }

  indexOf(name: string): number {
    this.table ??= new NameTable(this.names);
    return this.table.indexOf(toBytes('name', name));
  }

  /** The header as it was read. A document that has none gives the name that it came with. */
  header(document: number): Uint8Array {
    const stored = this.hasHeaders ? this.headerCursor.get(document) : Uint8Array.of(AFTER_NAME);
    const header = new ByteBuffer();
    if (stored[0] === AFTER_NAME) header.append(this.ownName(document));
    header.append(stored.subarray(1));
    return header.copy();
  }

  /** The name that a document came with, valid until the next call. */
  ownName(document: number): Uint8Array {
    const name = this.nameCursor.get(document);
    const nearest = this.renamed.predecessor(document);
    return nearest >= 0 && this.renamed.get(nearest) === document ? name.subarray(0, name.lastIndexOf(TILDE)) : name;
  }

  /** @throws FormatError (`DAMAGED`) unless every name and header can be read, and no name repeats. */
  verify(): void {
    let sound = new NameTable(this.names).repeats === 0;
    for (let i = 0; i < this.names.length; i++) sound &&= isUtf8(this.nameCursor.get(i));
    for (let i = 0; i < this.headers.length; i++) sound &&= this.headerCursor.get(i)[0] <= WHOLE;
    for (let i = 0; i < this.renamed.length; i++) {
      const document = this.renamed.get(i);
      sound &&= document < this.length && this.nameCursor.get(document).includes(TILDE);
    }
    if (!sound) throw damaged('its names or headers are invalid');
  }

  toRecord(): StructureRecord {
    const { names, headers, renamed } = this;
    return { kind: 'Catalog', version: 1, fields: { names, headers, renamed } };
  }

  static fromRecord(record: RecordReader): Catalog {
    record.expect('Catalog', 1);
    const names = StringList.fromRecord(record.record('names'));
    const headers = StringList.fromRecord(record.record('headers'));
    const renamed = EliasFano.fromRecord(record.record('renamed'));
    record.check(names.length <= MAX_DOCUMENTS, 'names');
    record.check(headers.length === 0 || headers.length === names.length, 'headers');
    record.check(renamed.length <= names.length, 'renamed');
    return new Catalog(names, headers, renamed);
  }
}
