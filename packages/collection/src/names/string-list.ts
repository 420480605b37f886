// Strings of bytes, each stored as its difference from the one before. Every block starts afresh, from the empty
// string, so one string is found by decoding a part of one block.
//
//   ┌──────────────────────────┬──────────────────┬──────────────────┬──────────────┐
//   │ 4 · middle length + flags│ prefix length    │ suffix length    │ middle bytes │   numbers in LEB128
//   │                          │ if NEW_PREFIX    │ if NEW_SUFFIX    │              │
//   └──────────────────────────┴──────────────────┴──────────────────┴──────────────┘
//
// The string is the prefix of the one before, the middle, and the suffix of the one before. A length that is left
// out is that of the entry before, so a name that only counts up takes two bytes.
import { FormatError, PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { ByteBuffer, withRoom } from '@refrain/core/toolkit';

export const BLOCK_STRINGS = 32;
export const NEW_PREFIX = 1;
export const NEW_SUFFIX = 2;
export const FLAG_VALUES = 4;

function damaged(): FormatError {
  return new FormatError('DAMAGED', 'the data is damaged: a name or a header cannot be decoded');
}

/** Reads a `StringList`, and remembers its place: reading in order decodes each string once. */
export class StringCursor {
  /** The index of `current`, or −1. */
  private index = -1;
  private at = 0;
  private prefix = 0;
  private suffix = 0;
  private readonly current = new ByteBuffer();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly blockStarts: PackedArray,
  ) {}

  /** The string at `index`, valid until the next call. */
  get(index: number): Uint8Array {
    const first = index - (index % BLOCK_STRINGS);
    let next = this.index + 1;
    if (this.index < first || this.index > index) {
      next = first;
      this.at = this.blockStarts.get(first / BLOCK_STRINGS);
      this.prefix = 0;
      this.suffix = 0;
      this.current.length = 0;
    }
    this.index = -1;
    for (; next <= index; next++) this.decodeNext();
    this.index = index;
    return this.current.view();
  }

  /** Changes `current` in place. The prefix stays, and most often so does the suffix. */
  private decodeNext(): void {
    const { current, bytes } = this;
    const lead = this.number();
    const flags = lead % FLAG_VALUES;
    const middle = (lead - flags) / FLAG_VALUES;
    if (flags & NEW_PREFIX) this.prefix = this.number();
    if (flags & NEW_SUFFIX) this.suffix = this.number();
    const { prefix, suffix, at } = this;
    if (prefix + suffix > current.length || at + middle > bytes.length) throw damaged();
    const length = prefix + middle + suffix;
    if (length !== current.length) {
      current.bytes = withRoom(current.bytes, length);
      if (suffix > 0) current.bytes.copyWithin(prefix + middle, current.length - suffix, current.length);
    }
    current.length = prefix;
    current.append(bytes, at, at + middle);
    current.length = length;
    this.at += middle;
  }

  private number(): number {
    for (let value = 0, scale = 1; this.at < this.bytes.length && scale < 2 ** 35; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw damaged();
  }
}

/** A list of similar strings of bytes, front- and back-coded in blocks. */
export class StringList extends Structure {
  constructor(
    readonly length: number,
    private readonly bytes: Uint8Array,
    private readonly blockStarts: PackedArray,
  ) {
    super();
  }

  cursor(): StringCursor {
    return new StringCursor(this.bytes, this.blockStarts);
  }

  toRecord(): StructureRecord {
    const { length, bytes, blockStarts } = this;
    return { kind: 'StringList', version: 1, fields: { length, bytes, blockStarts } };
  }

  static fromRecord(record: RecordReader): StringList {
    record.expect('StringList', 1);
    const bytes = record.array('bytes', Uint8Array);
    const length = record.integer('length', 0, bytes.length);
    const blockStarts = PackedArray.fromRecord(record.record('blockStarts'));
    record.check(blockStarts.length === Math.ceil(length / BLOCK_STRINGS), 'blockStarts');
    return new StringList(length, bytes, blockStarts);
  }
}
