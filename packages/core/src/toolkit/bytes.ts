// Strings of bytes: collecting, comparing and converting them.
import { withRoom } from './arrays.js';
import { describeValue } from './checks.js';

/** Below this length a loop copies faster than `set`, which needs a view to be made first. */
const SHORT = 48;

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * Bytes that are collected piece by piece, in an array that grows.
 *
 * @example
 * const buffer = new ByteBuffer();
 * buffer.append(Uint8Array.of(1, 2, 3), 1);
 * buffer.view(); // Uint8Array [2, 3]
 */
export class ByteBuffer {
  /** The array, of which the first `length` bytes are in use. It is replaced when the buffer grows. */
  bytes: Uint8Array = new Uint8Array(64);
  /** Lower it to drop the last bytes. */
  length = 0;

  push(byte: number): void {
    this.bytes = withRoom(this.bytes, this.length + 1);
    this.bytes[this.length++] = byte;
  }

  /** Adds `source[start, end)`. */
  append(source: Uint8Array, start = 0, end: number = source.length): void {
    const bytes = withRoom(this.bytes, this.length + end - start);
    if (end - start > SHORT) bytes.set(source.subarray(start, end), this.length);
    else for (let from = start, to = this.length; from < end; ) bytes[to++] = source[from++];
    this.bytes = bytes;
    this.length += end - start;
  }

  /** The contents, valid until the next change. */
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** The contents, in an array of their own. */
  copy(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}

/** Whether `bytes` open with `prefix`. */
export function startsWith(bytes: Uint8Array, prefix: ArrayLike<number>): boolean {
  if (bytes.length < prefix.length) return false;
  for (let i = 0; i < prefix.length; i++) if (bytes[i] !== prefix[i]) return false;
  return true;
}

/** Whether `a` and `b` have the same contents. */
export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && startsWith(a, b);
}

/** `bytes` as UTF-8, with U+FFFD for whatever is not. */
export function decodeUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** Whether `value` is a `Uint8Array`. Unlike `instanceof`, this holds for arrays made in another realm too. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array';
}

/**
 * The bytes of `text`, with no copy unless it is a string.
 * @throws TypeError if it is neither a string nor bytes.
 */
export function toBytes(name: string, text: string | Uint8Array): Uint8Array {
  if (typeof text === 'string') return encoder.encode(text);
  if (isBytes(text)) return text;
  throw new TypeError(`${name} must be a string or a Uint8Array, but is ${describeValue(text)}`);
}
