// Integer hashing. Stored structures depend on every constant here.

const GOLDEN_RATIO = 0x9e3779b9 | 0;

/** Each use of a fingerprint has its own salts, so that the uses are independent. Ribbon layers count from 0. */
export const CUCKOO_SALT = 64;
export const SIGNATURE_SALT = 72;
export const MISTAKE_SALT = 73;

/** A bijection on 32-bit words in which every bit affects every other. */
export function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

/** One of many 32-bit hashes of the fingerprint (`high`, `low`). */
export function salted(high: number, low: number, salt: number): number {
  return mix((high + Math.imul(low, Math.imul(salt, GOLDEN_RATIO))) | 0);
}

/** `hash` scaled to [0, bound). */
export function scaled(hash: number, bound: number): number {
  return ((hash >>> 0) * bound * 2 ** -32) | 0;
}
