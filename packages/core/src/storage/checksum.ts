import { absorb, PRIME_1, PRIME_2, rotate, STRIPE_WORDS } from './stripes.js';

const PRIME_3 = 0xc2b2ae3d | 0;
const PRIME_4 = 0x27d4eb2f | 0;
const PRIME_5 = 0x165667b1 | 0;

/** XXH32 with seed 0 (Collet 2012), over pieces that are each a whole number of 32-bit words. */
export class Checksum {
  private readonly lanes = Int32Array.of(PRIME_1 + PRIME_2, PRIME_2, 0, -PRIME_1);
  /** The words of a stripe that is not complete yet. */
  private readonly partial = new Int32Array(STRIPE_WORDS);
  private wordCount = 0;

  add(bytes: Uint8Array): this {
    const source = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
    const words = new Int32Array(source.buffer, source.byteOffset, source.length / 4);
    let at = 0;
    while (at < words.length) {
      const filled = this.wordCount % STRIPE_WORDS;
      let taken = words.length - at - ((words.length - at) % STRIPE_WORDS);
      if (filled === 0 && taken > 0) {
        absorb(this.lanes, words.subarray(at, at + taken));
      } else {
        taken = 1;
        this.partial[filled] = words[at];
        if (filled === STRIPE_WORDS - 1) absorb(this.lanes, this.partial);
      }
      at += taken;
      this.wordCount += taken;
    }
    return this;
  }

  get value(): number {
    const [a, b, c, d] = this.lanes;
    let hash = this.wordCount < STRIPE_WORDS ? PRIME_5 : rotate(a, 1) + rotate(b, 7) + rotate(c, 12) + rotate(d, 18);
    hash = (hash + this.wordCount * 4) | 0;
    for (const word of this.partial.subarray(0, this.wordCount % STRIPE_WORDS)) {
      hash = Math.imul(rotate((hash + Math.imul(word, PRIME_3)) | 0, 17), PRIME_4);
    }
    hash = Math.imul(hash ^ (hash >>> 15), PRIME_2);
    hash = Math.imul(hash ^ (hash >>> 13), PRIME_3);
    return (hash ^ (hash >>> 16)) >>> 0;
  }
}
