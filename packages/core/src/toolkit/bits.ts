// Operations on 32-bit words. Bit 0 is the least significant.

/** How many bits of `word` are set. */
export function popcount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0;
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit of `word`, or −1. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & (~word + 1));
}

/** The position of the highest set bit of `word`, or −1. */
export function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}

/** How many bits it takes to write `value`, an integer below 2^53: none for 0. */
export function bitLength(value: number): number {
  return value < 2 ** 32 ? 32 - Math.clz32(value) : 64 - Math.clz32(value / 2 ** 32);
}
