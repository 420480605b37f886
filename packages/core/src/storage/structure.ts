import { MAX_ARRAY_LENGTH } from '../toolkit/arrays.js';
import { checkLimit } from '../toolkit/checks.js';
import type { Section } from './layout.js';
import type { RecordReader } from './record-reader.js';
import { planContainer } from './write.js';

/** Where a structure's bytes go. `bytes` is the sum over `parts`, if there are any. */
export interface SpaceReport {
  readonly name: string;
  readonly bytes: number;
  readonly parts: readonly SpaceReport[];
}

/** What a structure can store under a name. */
export type Field = number | string | Section | Structure | readonly Structure[];

/** A structure's contents. Raise `version` whenever the meaning of the fields changes. */
export interface StructureRecord {
  readonly kind: string;
  readonly version: number;
  readonly fields: Readonly<Record<string, Field>>;
}

/** A class of structure, as an index needs it to build and to load one of its parts. */
export interface StructureType<Input, Part> {
  from(input: Input): Part & Structure;
  fromRecord(record: RecordReader): Part & Structure;
}

function total(name: string, parts: SpaceReport[]): SpaceReport {
  return { name, bytes: parts.reduce((sum, part) => sum + part.bytes, 0), parts };
}

function measure(name: string, field: Field): SpaceReport[] {
  if (typeof field !== 'object') return [];
  if (ArrayBuffer.isView(field)) return [{ name, bytes: field.byteLength, parts: [] }];
  if ('space' in field) return [{ ...field.space(), name }];
  const items = field.flatMap((item, i) => measure(String(i), item));
  return [total(name, items)];
}

/**
 * The base of every structure. A subclass names its contents in `toRecord`, and gets saving and a space report.
 *
 * @example
 * class Squares extends Structure {
 *   constructor(readonly values: Uint32Array) { super(); }
 *   toRecord() { return { kind: 'example.Squares', version: 1, fields: { values: this.values } }; }
 *   static fromBytes(bytes: Stored) {
 *     return new Squares(readRecord(bytes).expect('example.Squares', 1).array('values', Uint32Array));
 *   }
 * }
 */
export abstract class Structure {
  /** The contents as they are stored. The arrays are the structure's own, and must not be changed. */
  abstract toRecord(): StructureRecord;

  /** Tables that are held in memory but not stored, because loading makes them again. */
  protected derived(): Readonly<Record<string, Field>> {
    return {};
  }

  /** The bytes of memory that the structure's arrays take. */
  get byteLength(): number {
    return this.space().bytes;
  }

  /** `byteLength`, part by part. */
  space(): SpaceReport {
    const { kind, fields } = this.toRecord();
    const parts = Object.entries({ ...fields, ...this.derived() }).flatMap(([name, field]) => measure(name, field));
    return total(kind, parts);
  }

  /**
   * The structure as bytes that `fromBytes` reads.
   * @throws LimitError from 4 GiB on; `toChunks` has no limit.
   */
  toBytes(): Uint8Array {
    const { byteLength, chunks } = planContainer(this);
    checkLimit('the size of one byte array (use toChunks)', byteLength, MAX_ARRAY_LENGTH);
    const bytes = new Uint8Array(byteLength);
    let at = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }

  /** The bytes of `toBytes` in pieces of at most 1 GiB. Most are views of the structure, and must not be changed. */
  toChunks(): Iterable<Uint8Array> {
    return planContainer(this).chunks;
  }
}
