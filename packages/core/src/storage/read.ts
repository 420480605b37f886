import { FormatError } from '../errors.js';
import { MAX_ARRAY_LENGTH } from '../toolkit/arrays.js';
import { damaged, fromNewerRelease } from '../toolkit/refusals.js';
import { Checksum } from './checksum.js';
import {
  aligned,
  CONTAINER_VERSION,
  checkByteOrder,
  DIRECTORY_LENGTH_AT,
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
import { type LoadedField, RecordReader } from './record-reader.js';
import { openSource, type Source, type Stored, type Stretch } from './source.js';

const MAX_NESTING = 64;

type SectionType = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => Section;

function truncated(size: number, expected: string): FormatError {
  return new FormatError('TRUNCATED', `the data is cut short: it has ${size} of ${expected} bytes`);
}

function copyOf(source: Source, position: number, length: number): Uint8Array {
  const { buffer, byteOffset } = source.load(position, length);
  return new Uint8Array(buffer, byteOffset, length).slice();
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

/** Reads what follows the header from front to back, and sums it on the way. */
class BodyReader {
  private position = HEADER_BYTES;

  constructor(
    private readonly source: Source,
    private readonly checksum: Checksum,
  ) {}

  /** The next `byteLength` bytes. Nothing is allocated for a length that the source does not have. */
  private take(byteLength: number): Stretch {
    const padded = aligned(byteLength);
    if (this.position + padded + TRAILER_BYTES > this.source.size) throw damaged('a section runs past its end');
    const stretch = this.source.load(this.position, padded);
    for (let at = 0; at < padded; at += MAX_CHUNK_BYTES) {
      this.checksum.add(
        new Uint8Array(stretch.buffer, stretch.byteOffset + at, Math.min(MAX_CHUNK_BYTES, padded - at)),
      );
    }
    this.position += padded;
    return stretch;
  }

  directory(length: number): unknown {
    const { buffer, byteOffset } = this.take(length);
    try {
      // Browsers decode no shared memory, hence the copy.
      return JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, byteOffset, length).slice()));
    } catch {
      throw damaged('its directory cannot be read');
    }
  }

  /** The field that the directory describes as `entry`, with its sections. */
  field(entry: unknown, depth: number): LoadedField {
    if (typeof entry === 'number' || typeof entry === 'string') return entry;
    if (typeof entry !== 'object' || entry === null || depth > MAX_NESTING) throw damaged('its directory is invalid');
    if (Array.isArray(entry)) return entry.map((item) => this.field(item, depth + 1));
    if ('type' in entry) return this.section(entry as SectionEntry);
    const { kind, version, fields } = entry as Record<string, unknown>;
    if (typeof kind !== 'string' || typeof version !== 'number' || typeof fields !== 'object' || fields === null) {
      throw damaged('its directory is invalid');
    }
    const loaded = Object.entries(fields).map(([name, value]) => [name, this.field(value, depth + 1)] as const);
    return new RecordReader(kind, version, new Map(loaded));
  }

  private section({ type, length }: SectionEntry): Section {
    const known = typeof type === 'string' && Object.hasOwn(SECTION_TYPES, type);
    if (!known || !Number.isInteger(length) || length < 0 || length > MAX_ARRAY_LENGTH) {
      throw damaged('its directory is invalid');
    }
    const { buffer, byteOffset } = this.take(length * SECTION_TYPES[type].BYTES_PER_ELEMENT);
    return new (SECTION_TYPES[type] as SectionType)(buffer, byteOffset, length);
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
  checkByteOrder();
  const source = openSource(stored);
  const header = readHeader(source);
  const body = new BodyReader(source, new Checksum().add(header));
  const root = body.field(body.directory(new DataView(header.buffer).getUint32(DIRECTORY_LENGTH_AT, true)), 0);
  body.checkTrailer();
  if (!(root instanceof RecordReader)) throw damaged('it holds no structure');
  return root;
}
