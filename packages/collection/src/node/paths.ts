// Paths whose bytes are not UTF-8. As a string, such a path has the lone surrogate U+DC00 + b for each bad byte b,
// which is how Python passes them too. Node would write U+FFFD for it, so it goes to the system as bytes.
import { readdirSync, realpathSync } from 'node:fs';
import { decodeUtf8, toBytes } from '@refrain/core/toolkit';
import { isUtf8 } from '@refrain/formats';

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
const CHARACTER_LENGTHS = [1, 2, 3, 4];

/**
 * The string by which every function here finds the path `bytes`, even if those are not UTF-8.
 *
 * @example
 * pathFromBytes(Uint8Array.of(0x63, 0xe9)); // 'c\udce9'
 */
export function pathFromBytes(bytes: Uint8Array): string {
  if (isUtf8(toBytes('bytes', bytes))) return decodeUtf8(bytes);
  let path = '';
  for (let at = 0; at < bytes.length; ) {
    const length = CHARACTER_LENGTHS.find((tried) => isUtf8(bytes.subarray(at, at + tried)));
    path += length ? decodeUtf8(bytes.subarray(at, at + length)) : String.fromCharCode(ESCAPE_BASE + bytes[at]);
    at += length ?? 1;
  }
  return path;
}

/** `path` as `node:fs` must be given it. */
export function onDisk(path: string): string | Buffer {
  if (!ESCAPED_BYTE.test(path)) return path;
  const parts = path.split(ESCAPED_BYTE);
  return Buffer.concat(
    parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part))),
  );
}

export function realPath(path: string): string {
  return pathFromBytes(realpathSync.native(onDisk(path), 'buffer'));
}

export function namesIn(folder: string): string[] {
  return readdirSync(onDisk(folder), 'buffer').map(pathFromBytes);
}
