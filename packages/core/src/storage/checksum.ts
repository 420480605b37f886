const PRIME_1 = 0x9e3779b1 | 0;
const PRIME_2 = 0x85ebca77 | 0;
const PRIME_3 = 0xc2b2ae3d | 0;
const PRIME_4 = 0x27d4eb2f | 0;
const PRIME_5 = 0x165667b1 | 0;

const STRIPE_WORDS = 4;

/** Short calls let the engine swap in optimised code early, which matters when a process opens one small file. */
const BATCH_WORDS = 4096;

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Folds the stripes of `words` in [start, end) into the four `lanes`. */
function absorb(lanes: Int32Array, words: Int32Array, start: number, end: number): void {
  let a = lanes[0];
  let b = lanes[1];
  let c = lanes[2];
  let d = lanes[3];
  for (let at = start; at < end; at += STRIPE_WORDS) {
    a = Math.imul(rotate((a + Math.imul(words[at], PRIME_2)) | 0, 13), PRIME_1);
    b = Math.imul(rotate((b + Math.imul(words[at + 1], PRIME_2)) | 0, 13), PRIME_1);
    c = Math.imul(rotate((c + Math.imul(words[at + 2], PRIME_2)) | 0, 13), PRIME_1);
    d = Math.imul(rotate((d + Math.imul(words[at + 3], PRIME_2)) | 0, 13), PRIME_1);
  }
  lanes[0] = a;
  lanes[1] = b;
  lanes[2] = c;
  lanes[3] = d;
}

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
      let taken = Math.min(BATCH_WORDS, (words.length - at) & -STRIPE_WORDS);
      if (filled === 0 && taken > 0) {
        absorb(this.lanes, words, at, at + taken);
      } else {
        taken = 1;
        this.partial[filled] = words[at];
        if (filled === STRIPE_WORDS - 1) absorb(this.lanes, this.partial, 0, STRIPE_WORDS);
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
