import type { EngineOptions } from '../engine.js';
import { FormatError } from '../errors.js';
import { MAX_ARRAY_LENGTH } from '../toolkit/arrays.js';
import { damaged, fromNewerRelease } from '../toolkit/refusals.js';
import { checkEngine, MAX_COPIED_SHARED_BYTES, memoryFor, TableMemory } from '../wasm/memory.js';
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
  type StructureEntry,
  TRAILER_BYTES,
  VERSION_AT,
} from './layout.js';
import { type LoadedField, RecordReader } from './record-reader.js';
import { copyTo, inMemory, load, openSource, type Source, type Stored, type Stretch, spareFor } from './source.js';

const MAX_NESTING = 64;

type SectionType = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => Section;

function truncated(size: number, expected: string): FormatError {
  return new FormatError('TRUNCATED', `the data is cut short: it has ${size} of ${expected} bytes`);
}

function copyOf(source: Source, position: number, length: number): Uint8Array {
  const copy = new Uint8Array(length);
  copyTo(copy, source, position, length);
  return copy;
}

/** Checks the header against itself and the source's size, and returns it. */
function readHeader(source: Source): Uint8Array {
  const header = copyOf(source, 0, Math.min(HEADER_BYTES, source.size));
  if (header.subarray(0, MAGIC.length).some((byte, i) => byte !== MAGIC[i])) {
    throw new FormatError('FOREIGN', 'the data is not a Refrain index or structure');
  }
  if (header.length < HEADER_BYTES) throw truncated(source.size, `at least ${HEADER_BYTES}`);
  const view = new DataView(header.buffer);
  if (view.getUint32(HEADER_CHECKSUM_AT, true) !== new Checksum().add(header.subarray(0, HEADER_CHECKSUM_AT)).value) {
    throw damaged('its header does not match its checksum');
  }
  const version = view.getUint32(VERSION_AT, true);
  if (version > CONTAINER_VERSION) {
    throw fromNewerRelease(`format ${version}; this release reads up to ${CONTAINER_VERSION}`);
  }
  const fileLength = Number(view.getBigUint64(FILE_LENGTH_AT, true));
  if (source.size < fileLength) throw truncated(source.size, String(fileLength));
  if (source.size > fileLength) throw damaged(`${source.size - fileLength} bytes follow its end`);
  return header;
}

/** What a directory's `entry` takes in the file, and whether it holds one of `kinds`. It is checked on the way. */
function survey(entry: unknown, kinds: readonly string[], depth = 0): { bytes: number; holds: boolean } {
  const invalid = () => damaged('its directory is invalid');
  if (typeof entry === 'number' || typeof entry === 'string') return { bytes: 0, holds: false };
  if (typeof entry !== 'object' || entry === null || depth > MAX_NESTING) throw invalid();
  if ('type' in entry) {
    const { type, length } = entry as SectionEntry;
    const known = typeof type === 'string' && Object.hasOwn(SECTION_TYPES, type);
    if (!known || !Number.isInteger(length) || length < 0 || length > MAX_ARRAY_LENGTH) throw invalid();
    return { bytes: aligned(length * SECTION_TYPES[type].BYTES_PER_ELEMENT), holds: false };
  }
  const { kind, version, fields } = entry as StructureEntry;
  const isRecord = typeof kind === 'string' && typeof version === 'number' && typeof fields === 'object' && !!fields;
  if (!isRecord && !Array.isArray(entry)) throw invalid();
  const total = { bytes: 0, holds: kinds.includes(kind) };
  for (const part of Object.values(isRecord ? fields : entry)) {
    const { bytes, holds } = survey(part, kinds, depth + 1);
    total.bytes += bytes;
    total.holds ||= holds;
  }
  return total;
}

/** Reads what follows the header from front to back, and sums it on the way. */
class BodyReader {
  private position = HEADER_BYTES;

  constructor(
    private source: Source,
    private readonly checksum: Checksum,
  ) {}

  /** Nothing is allocated for a length that the source does not have. */
  private checkRoom(bytes: number): void {
    if (this.position + bytes + TRAILER_BYTES > this.source.size) throw damaged('a section runs past its end');
  }

  /** The next `byteLength` bytes. */
  private take(byteLength: number): Stretch {
    const padded = aligned(byteLength);
    this.checkRoom(padded);
    const stretch = load(this.source, this.position, padded);
    for (let at = 0; at < padded; at += MAX_CHUNK_BYTES) {
      this.checksum.add(
        new Uint8Array(stretch.buffer, stretch.byteOffset + at, Math.min(MAX_CHUNK_BYTES, padded - at)),
      );
    }
    this.position += padded;
    return stretch;
  }

  directory(length: number): Entry {
    const { buffer, byteOffset } = this.take(length);
    try {
      // Browsers decode no shared memory, hence the copy.
      return JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, byteOffset, length).slice()));
    } catch {
      throw damaged('its directory cannot be read');
    }
  }

  /**
   * As `field`, for an entry that has not been checked. If it holds one of `kinds`, it is read into one WebAssembly
   * memory. If it is too large for that, each of its fields is tried.
   */
  placedField(entry: Entry, kinds: readonly string[], options: EngineOptions): LoadedField {
    const { source, position } = this;
    const { bytes, holds } = survey(entry, kinds);
    this.checkRoom(bytes);
    if (!holds) return this.field(entry);
    const home = memoryFor(bytes, spareFor(bytes), options);
    if (typeof home === 'string') return this.field(entry, (part) => this.placedField(part, kinds, options));
    const { byteOffset } = copyTo({ buffer: home.buffer, byteOffset: home.take(bytes) }, source, position, bytes);
    this.source = inMemory(home.buffer, byteOffset - position, source.size);
    const field = this.field(entry);
    this.source = source;
    return field;
  }

  /** The field that the directory describes as `entry`, with its sections. */
  private field(entry: Entry, readPart = (part: Entry): LoadedField => this.field(part)): LoadedField {
    if (typeof entry !== 'object') return entry;
    if (Array.isArray(entry)) return entry.map((part) => readPart(part));
    if ('type' in entry) {
      const { buffer, byteOffset } = this.take(entry.length * SECTION_TYPES[entry.type].BYTES_PER_ELEMENT);
      return new (SECTION_TYPES[entry.type] as SectionType)(buffer, byteOffset, entry.length);
    }
    const { kind, version, fields } = entry as StructureEntry;
    const loaded = new Map<string, LoadedField>();
    for (const name of Object.keys(fields)) loaded.set(name, readPart(fields[name]));
    return new RecordReader(kind, version, loaded);
  }

  checkTrailer(): void {
    if (this.position + TRAILER_BYTES !== this.source.size) throw damaged('its sections do not fill it');
    const [stored, padding] = new Uint32Array(copyOf(this.source, this.position, TRAILER_BYTES).buffer);
    if (stored !== this.checksum.value || padding !== 0) throw damaged('it does not match its checksum');
  }
}

/**
 * Opens a container and checks its checksum. Sections are views of `stored` if that is memory aligned to 8 bytes.
 * @throws FormatError if the bytes are foreign, cut short, damaged or from a newer release.
 */
export function readRecord(stored: Stored): RecordReader {
  return readTables(stored, [], {});
}

/** Whether `source` is in WebAssembly memory already, or is too large to copy out of memory that threads share. */
function staysInPlace({ inPlace, size }: Source): boolean {
  const isShared = inPlace?.buffer[Symbol.toStringTag] === 'SharedArrayBuffer';
  return isShared && (size > MAX_COPIED_SHARED_BYTES || TableMemory.of(inPlace.buffer) !== undefined);
}

/**
 * As `readRecord`, for a container whose structures of `kinds` have kernels. If it holds one, and the engine may be
 * WebAssembly, all of it is read straight into WebAssembly memory. So no table is held twice, and `stored` is let go of.
 */
export function readTables(stored: Stored, kinds: readonly string[], options: EngineOptions): RecordReader {
  checkEngine(options);
  checkByteOrder();
  const source = openSource(stored);
  const header = readHeader(source);
  const body = new BodyReader(source, new Checksum().add(header));
  const directory = body.directory(new DataView(header.buffer).getUint32(DIRECTORY_LENGTH_AT, true));
  const root = body.placedField(directory, staysInPlace(source) ? [] : kinds, options);
  body.checkTrailer();
  if (!(root instanceof RecordReader)) throw damaged('it holds no structure');
  return root;
}
