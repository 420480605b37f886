// Strings of bytes: collecting, comparing and converting them.
import { describeValue, withRoom } from '@refrain/core/toolkit';

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Below this length a loop copies faster than `set`, which needs a view to be made first. */
const SHORT = 48;

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { ignoreBOM: true });

/** Bytes that are collected piece by piece. Set `length` to drop some. */
export class ByteBuffer {
  bytes: Uint8Array = new Uint8Array(64);
  length = 0;

  push(byte: number): void {
    this.bytes = withRoom(this.bytes, this.length + 1);
    this.bytes[this.length++] = byte;
  }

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

  copy(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}

/** An array of more than 64 bytes gets memory outside the heap, which costs several times as much as a view. */
const SLAB_BYTES = 2 ** 13;

/** Gives out short arrays as views of larger ones. One that is kept holds on to at most 8 KiB. */
export class Slabs {
  private slab = new ArrayBuffer(0);
  private used = 0;

  /** `length` zeros. */
  take(length: number): Uint8Array {
    if (length > SLAB_BYTES / 4) return new Uint8Array(length);
    if (this.used + length > this.slab.byteLength) {
      this.slab = new ArrayBuffer(SLAB_BYTES);
      this.used = 0;
    }
    this.used += length;
    return new Uint8Array(this.slab, this.used - length, length);
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function startsWith(bytes: Uint8Array, prefix: ArrayLike<number>): boolean {
  if (bytes.length < prefix.length) return false;
  for (let i = 0; i < prefix.length; i++) if (bytes[i] !== prefix[i]) return false;
  return true;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && startsWith(a, b);
}

/** `bytes` as UTF-8, with U+FFFD for whatever is not. */
export function decode(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

/** An array's own tag, unlike `instanceof`, holds for arrays made in another realm. */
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

/** @throws TypeError unless `value` is a string. */
export function checkString(name: string, value: string): void {
  if (typeof value !== 'string') throw new TypeError(`${name} must be a string, but is ${describeValue(value)}`);
}
