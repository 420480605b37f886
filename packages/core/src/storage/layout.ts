// The container that holds every structure. docs/file-format.md is its specification.
//
//   0      8         12          16        24      28         32
//   ┌──────┬─────────┬───────────┬─────────┬───────┬──────────┬───────────┬──────────┬──────────┬───┐
//   │magic │container│ directory │  file   │ zero  │  header  │ directory │ sections │ checksum │ 0 │
//   │      │ version │  length   │ length  │       │ checksum │  (JSON)   │    …     │          │   │
//   └──────┴─────────┴───────────┴─────────┴───────┴──────────┴───────────┴──────────┴──────────┴───┘
import { LimitError } from '../errors.js';

export const MAGIC = [0x89, 0x52, 0x46, 0x4e, 0x0d, 0x0a, 0x1a, 0x0a];
export const CONTAINER_VERSION = 1;

export const VERSION_AT = 8;
export const DIRECTORY_LENGTH_AT = 12;
export const FILE_LENGTH_AT = 16;
export const HEADER_CHECKSUM_AT = 28;
export const HEADER_BYTES = 32;
export const TRAILER_BYTES = 8;

/** No read or write is longer: Node refuses 2 GiB in one call. */
export const MAX_CHUNK_BYTES = 2 ** 30;

export const SECTION_TYPES = {
  u8: Uint8Array,
  u16: Uint16Array,
  u32: Uint32Array,
  i32: Int32Array,
  f64: Float64Array,
} as const;

/** The typed arrays that can be stored. */
export type Section = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float64Array;

export interface SectionEntry {
  readonly type: keyof typeof SECTION_TYPES;
  readonly length: number;
}

export interface StructureEntry {
  readonly kind: string;
  readonly version: number;
  readonly fields: Readonly<Record<string, Entry>>;
}

/** A field as the directory describes it. Sections follow the directory in the order in which it names them. */
export type Entry = number | string | SectionEntry | StructureEntry | readonly Entry[];

/** `bytes` rounded up to the alignment of sections. */
export function aligned(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

/** Sections are the arrays' own memory, so the machine must have the format's byte order. */
export function checkByteOrder(): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] === 1) return;
  throw new LimitError('BIG_ENDIAN', 'structures can be saved and loaded only on a little-endian machine');
}
