import { KERNELS } from '../kernels.wasm.js';
import { KernelModule } from '../wasm/memory.js';

const PRIME_1 = 0x9e3779b1 | 0;
const PRIME_2 = 0x85ebca77 | 0;
const PRIME_3 = 0xc2b2ae3d | 0;
const PRIME_4 = 0x27d4eb2f | 0;
const PRIME_5 = 0x165667b1 | 0;

const STRIPE_WORDS = 4;

/** A batch stays in the first cache between being copied and summed. Short calls also let optimised code in early. */
const BATCH_WORDS = 4096;

interface Kernels {
  absorb(sums: number, start: number, end: number): void;
}

const MODULE = /* @__PURE__ */ new KernelModule<Kernels>(KERNELS);

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** The fallback of assembly/index.ts: each of the four `sums` takes in one word of every stripe. */
function absorbInJavaScript(sums: Int32Array, words: Int32Array): void {
  let a = sums[0];
  let b = sums[1];
  let c = sums[2];
  let d = sums[3];
  for (let at = 0; at < words.length; at += STRIPE_WORDS) {
    a = Math.imul(rotate((a + Math.imul(words[at], PRIME_2)) | 0, 13), PRIME_1);
    b = Math.imul(rotate((b + Math.imul(words[at + 1], PRIME_2)) | 0, 13), PRIME_1);
    c = Math.imul(rotate((c + Math.imul(words[at + 2], PRIME_2)) | 0, 13), PRIME_1);
    d = Math.imul(rotate((d + Math.imul(words[at + 3], PRIME_2)) | 0, 13), PRIME_1);
  }
  sums.set([a, b, c, d]);
}

/** Folds `words`, a whole number of stripes, into `sums`. The kernel reads them where they are if it can. */
function absorb(sums: Int32Array, words: Int32Array): void {
  const place =
    (words.length > STRIPE_WORDS && MODULE.beside(words.buffer)) ||
    (words.length >= BATCH_WORDS && MODULE.place([], [], {}));
  if (typeof place !== 'object') {
    for (let at = 0; at < words.length; at += BATCH_WORDS)
      absorbInJavaScript(sums, words.subarray(at, at + BATCH_WORDS));
    return;
  }
  const scratch = new Int32Array(place.buffer, place.scratch, STRIPE_WORDS + BATCH_WORDS);
  const inPlace = words.buffer === place.buffer;
  scratch.set(sums);
  for (let at = 0; at < words.length; at += BATCH_WORDS) {
    if (!inPlace) scratch.set(words.subarray(at, at + BATCH_WORDS), STRIPE_WORDS);
    const start = inPlace ? words.byteOffset + 4 * at : place.scratch + sums.byteLength;
    place.kernels.absorb(place.scratch, start, start + 4 * Math.min(BATCH_WORDS, words.length - at));
  }
  sums.set(scratch.subarray(0, STRIPE_WORDS));
}

/** XXH32 with seed 0 (Collet 2012), over pieces that are each a whole number of 32-bit words. */
export class Checksum {
  private readonly sums = Int32Array.of(PRIME_1 + PRIME_2, PRIME_2, 0, -PRIME_1);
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
        absorb(this.sums, words.subarray(at, at + taken));
      } else {
        taken = 1;
        this.partial[filled] = words[at];
        if (filled === STRIPE_WORDS - 1) absorb(this.sums, this.partial);
      }
      at += taken;
      this.wordCount += taken;
    }
    return this;
  }

  get value(): number {
    const [a, b, c, d] = this.sums;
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
