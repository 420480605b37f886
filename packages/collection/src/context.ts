/** A region with its surroundings. */
export interface Context {
  readonly before: Uint8Array;
  readonly match: Uint8Array;
  readonly after: Uint8Array;
}

/** The most bytes that follow the first of a UTF-8 character. */
const MOST_CONTINUATIONS = 3;

function continues(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** `bytes` without the rest of a UTF-8 character that began before them. */
export function fromWholeCharacter(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (start < Math.min(MOST_CONTINUATIONS, bytes.length) && continues(bytes[start])) start++;
  return bytes.subarray(start);
}

/** `bytes` without a UTF-8 character that they cut short. */
export function toWholeCharacter(bytes: Uint8Array): Uint8Array {
  for (let have = 1; have <= Math.min(MOST_CONTINUATIONS, bytes.length); have++) {
    const byte = bytes[bytes.length - have];
    if (continues(byte)) continue;
    const needs = byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    return have < needs ? bytes.subarray(0, bytes.length - have) : bytes;
  }
  return bytes;
}
