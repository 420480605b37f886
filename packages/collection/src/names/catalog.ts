import { EliasFano } from '@refrain/bitvectors';
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { ByteBuffer, bitLength, damaged, decodeUtf8, sameBytes, toBytes } from '@refrain/core/toolkit';
import { isUtf8 } from '@refrain/formats';
import { type StringCursor, StringList } from './string-list.js';

/** The slots of a `NameTable` for this many names are still numbered by 31 bits. */
export const MAX_DOCUMENTS = 2 ** 30;

/** The longest name or header. Every engine can make a string of it. */
export const MAX_NAME_BYTES = 2 ** 26;

/** The first byte of a stored header: the rest follows the document's own name, or is the whole header. */
export const AFTER_NAME = 0;
export const WHOLE = 1;

const TILDE = 0x7e;

/** FNV-1a, mixed once more so that the low bits depend on all the others. */
function hashOf(name: Uint8Array): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name[i], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Finds a name in a list, by open addressing. It takes 10 to 16 bytes a name, and is never stored. */
export class NameTable {
  /** How many names repeat an earlier one. */
  readonly repeats: number = 0;
  /** One more than the index of a name, or 0 for a free slot. */
  private readonly slots: Uint32Array;
  private readonly hashes: Int32Array;
  private readonly cursor: StringCursor;

  constructor(names: StringList) {
    this.slots = new Uint32Array(2 ** bitLength(Math.ceil(names.length * 1.5)));
    this.hashes = new Int32Array(names.length);
    this.cursor = names.cursor();
    const inOrder = names.cursor();
    for (let index = 0; index < names.length; index++) {
      const name = inOrder.get(index);
      this.hashes[index] = hashOf(name);
      const slot = this.slotOf(name, this.hashes[index]);
      if (this.slots[slot] === 0) this.slots[slot] = index + 1;
      else this.repeats++;
    }
  }

  /** The first index that holds `name`, or −1. */
  indexOf(name: Uint8Array): number {
    return this.slots[this.slotOf(name, hashOf(name))] - 1;
  }

  /** The slot that holds `name`, or the free one where it belongs. */
  private slotOf(name: Uint8Array, hash: number): number {
    const mask = this.slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const index = this.slots[slot] - 1;
      if (index < 0 || (this.hashes[index] === hash && sameBytes(this.cursor.get(index), name))) return slot;
    }
  }
}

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
