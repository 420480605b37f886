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
import type { Field, Structure } from './structure.js';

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
export function planContainer(structure: Structure): { byteLength: number; chunks: Iterable<Uint8Array> } {
  checkByteOrder();
  const sections: Section[] = [];
  const directory = new TextEncoder().encode(JSON.stringify(describe(structure, sections)));
  const body = [directory, ...sections];
  const byteLength = body.reduce((sum, section) => sum + aligned(section.byteLength), HEADER_BYTES + TRAILER_BYTES);
  const all = [header(directory.length, byteLength), ...body];
  return { byteLength, chunks: { [Symbol.iterator]: () => checksummedChunks(all) } };
}
