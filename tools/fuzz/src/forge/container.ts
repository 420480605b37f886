// A stored file as a tree that can be edited, and back. docs/file-format.md specifies the bytes.
import type { Section } from '@refrain/core';
import { Checksum } from '@refrain/core/toolkit';

export interface Node {
  kind: string;
  version: number;
  fields: Record<string, Value>;
}

export type Value = number | string | Section | Node | Node[];

type SectionType = new (source: number | ArrayBuffer) => Section;

export const SECTION_TYPES: Record<string, SectionType> = {
  u8: Uint8Array,
  u16: Uint16Array,
  u32: Uint32Array,
  i32: Int32Array,
  f64: Float64Array,
};

const PREAMBLE = [0x89, 0x52, 0x46, 0x4e, 0x0d, 0x0a, 0x1a, 0x0a, 1, 0, 0, 0];
const DIRECTORY_LENGTH_AT = 12;
const FILE_LENGTH_AT = 16;
const HEADER_CHECKSUM_AT = 28;
const HEADER_BYTES = 32;
const TRAILER_BYTES = 8;

const aligned = (bytes: number) => Math.ceil(bytes / 8) * 8;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function isSection(value: unknown): value is Section {
  return ArrayBuffer.isView(value);
}

export function isNode(value: Value): value is Node {
  return typeof value === 'object' && 'kind' in value;
}

/** The tree of a sound file. It shares no memory with `bytes`. */
export function decode(bytes: Uint8Array): Node {
  const end = HEADER_BYTES + viewOf(bytes).getUint32(DIRECTORY_LENGTH_AT, true);
  let at = aligned(end);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(HEADER_BYTES, end)), (_, entry) => {
    if (!(entry.type in SECTION_TYPES)) return entry;
    const section = new SECTION_TYPES[entry.type](entry.length);
    new Uint8Array(section.buffer).set(bytes.subarray(at, at + section.byteLength));
    at += aligned(section.byteLength);
    return section;
  });
}

/** Gives `bytes` the checksums that their present contents call for. */
export function repairChecksums(bytes: Uint8Array): Uint8Array {
  for (const at of [HEADER_CHECKSUM_AT, bytes.length - TRAILER_BYTES]) {
    viewOf(bytes).setUint32(at, new Checksum().add(bytes.subarray(0, at)).value, true);
  }
  return bytes;
}

export function encode(root: Node): Uint8Array {
  const sections: Section[] = [];
  const text = JSON.stringify(root, (_, value) => {
    if (!isSection(value)) return value;
    sections.push(value);
    const type = Object.keys(SECTION_TYPES).find((name) => value instanceof SECTION_TYPES[name]);
    return { type, length: value.length };
  });
  const body = [new TextEncoder().encode(text), ...sections];
  const bytes = new Uint8Array(
    body.reduce((sum, part) => sum + aligned(part.byteLength), HEADER_BYTES + TRAILER_BYTES),
  );
  bytes.set(PREAMBLE);
  viewOf(bytes).setUint32(DIRECTORY_LENGTH_AT, body[0].length, true);
  viewOf(bytes).setUint32(FILE_LENGTH_AT, bytes.length, true);
  let at = HEADER_BYTES;
  for (const { buffer, byteOffset, byteLength } of body) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    at += aligned(byteLength);
  }
  return repairChecksums(bytes);
}

/** Where a value lies in a tree. */
export interface Place<T extends Value = Value> {
  /** The names that lead to it: "bwt.lf.cells". */
  readonly path: string;
  readonly value: T;
  /** Puts another value there, or with `undefined` removes the place. */
  set(value: Value | undefined): void;
}

/** Every field and list item below `owner`. */
export function placesIn(owner: Node | Node[], prefix = ''): Place[] {
  const values = (Array.isArray(owner) ? owner : owner.fields) as Record<string, Value>;
  return Object.entries(values).flatMap(([name, value]) => {
    const set = (other: Value | undefined) => {
      if (other !== undefined) values[name] = other;
      else if (Array.isArray(owner)) owner.splice(Number(name), 1);
      else delete values[name];
    };
    const below = Array.isArray(value) || isNode(value) ? placesIn(value, `${prefix}${name}.`) : [];
    return [{ path: prefix + name, value, set }, ...below];
  });
}
