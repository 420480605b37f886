// What every structure is, and how one is written. layout.ts draws the container, and read.ts reads it.
import { MAX_ARRAY_LENGTH } from '../toolkit/arrays.js';
import { checkLimit } from '../toolkit/checks.js';
import { Checksum } from './checksum.js';
import {
  aligned,
  CONTAINER_VERSION,
  checkByteOrder,
  DIRECTORY_LENGTH_AT,
  type Entry,
  FILE_LENGTH_AT,
  HEADER_BYTES,
  HEADER_CHECKSUM_AT,
  MAGIC,
  MAX_CHUNK_BYTES,
  SECTION_TYPES,
  type Section,
  type SectionEntry,
  TRAILER_BYTES,
  VERSION_AT,
} from './layout.js';

import type { RecordReader } from './record-reader.js';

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

function typeOf(section: Section): SectionEntry['type'] {
  const tag = section[Symbol.toStringTag];
  const found = Object.entries(SECTION_TYPES).find(([, type]) => type.name === tag);
  if (!found) throw new TypeError(`a ${tag} cannot be stored`);
  return found[0] as SectionEntry['type'];
}

/** The directory's entry for `field`, whose arrays are added to `sections`. */
function describe(field: Field, sections: Section[]): Entry {
  if (typeof field !== 'object') return field;
  if (ArrayBuffer.isView(field)) {
    sections.push(field);
    return { type: typeOf(field), length: field.length };
  }
  if (!('toRecord' in field)) return field.map((item) => describe(item, sections));
  const { kind, version, fields } = field.toRecord();
  const entries = Object.entries(fields).map(([name, value]) => [name, describe(value, sections)]);
  return { kind, version, fields: Object.fromEntries(entries) };
}

function header(directoryLength: number, fileLength: number): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES);
  const view = new DataView(bytes.buffer);
  bytes.set(MAGIC);
  view.setUint32(VERSION_AT, CONTAINER_VERSION, true);
  view.setUint32(DIRECTORY_LENGTH_AT, directoryLength, true);
  view.setBigUint64(FILE_LENGTH_AT, BigInt(fileLength), true);
  view.setUint32(HEADER_CHECKSUM_AT, new Checksum().add(bytes.subarray(0, HEADER_CHECKSUM_AT)).value, true);
  return bytes;
}

/** The bytes of `section` and its padding, in pieces that are each a multiple of 8 long. */
function* paddedChunks({ buffer, byteOffset, byteLength }: Section): Generator<Uint8Array> {
  const whole = byteLength - (byteLength % 8);
  for (let at = 0; at < whole; at += MAX_CHUNK_BYTES) {
    yield new Uint8Array(buffer, byteOffset + at, Math.min(MAX_CHUNK_BYTES, whole - at));
  }
  if (whole === byteLength) return;
  const tail = new Uint8Array(8);
  tail.set(new Uint8Array(buffer, byteOffset + whole, byteLength - whole));
  yield tail;
}

function* checksummedChunks(sections: Section[]): Generator<Uint8Array> {
  const checksum = new Checksum();
  for (const section of sections) {
    for (const chunk of paddedChunks(section)) {
      checksum.add(chunk);
      yield chunk;
    }
  }
  yield new Uint8Array(Uint32Array.of(checksum.value, 0).buffer);
}

/** The size of the container that holds `structure`, and its bytes, made as they are read. */
function planContainer(structure: Structure): { byteLength: number; chunks: Iterable<Uint8Array> } {
  checkByteOrder();
  const sections: Section[] = [];
  const directory = new TextEncoder().encode(JSON.stringify(describe(structure, sections)));
  const body = [directory, ...sections];
  const byteLength = body.reduce((sum, section) => sum + aligned(section.byteLength), HEADER_BYTES + TRAILER_BYTES);
  const all = [header(directory.length, byteLength), ...body];
  return { byteLength, chunks: { [Symbol.iterator]: () => checksummedChunks(all) } };
}
