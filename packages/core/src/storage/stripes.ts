// The inner loop of XXH32: four lanes each take in one word of every stripe.

import { KERNELS } from '../kernels.wasm.js';
import { kernelLoader } from '../wasm/kernels.js';

export const PRIME_1 = 0x9e3779b1 | 0;
export const PRIME_2 = 0x85ebca77 | 0;

export const STRIPE_WORDS = 4;

/** A batch stays in the first cache between being copied and summed. Short calls also let optimised code in early. */
const BATCH_WORDS = 4096;

/** Folds `words`, a whole number of stripes and at most a batch, into the four `lanes`. */
type Absorber = (lanes: Int32Array, words: Int32Array) => void;

interface Kernels {
  absorb(lanes: number, start: number, end: number): void;
}

const instantiate = /* @__PURE__ */ kernelLoader<Kernels>(KERNELS);

export function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** The twin of the kernel. */
export function absorbPlainly(lanes: Int32Array, words: Int32Array): void {
  let a = lanes[0];
  let b = lanes[1];
  let c = lanes[2];
  let d = lanes[3];
  for (let at = 0; at < words.length; at += STRIPE_WORDS) {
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

/** The kernel, on a memory that holds the lanes and then one batch. It is quick from its first call, unlike the twin. */
export function loadKernel(): Absorber | undefined {
  const instance = instantiate(4 * (STRIPE_WORDS + BATCH_WORDS));
  if (!instance) return undefined;
  const memory = new Int32Array(instance.buffer);
  const ownLanes = memory.subarray(0, STRIPE_WORDS);
  return (lanes, words) => {
    ownLanes.set(lanes);
    memory.set(words, STRIPE_WORDS);
    instance.kernels.absorb(0, lanes.byteLength, lanes.byteLength + words.byteLength);
    lanes.set(ownLanes);
  };
}

/**
 * Chosen when a whole batch comes, so that small structures never load the kernel. It is held weakly: under a limit on
 * address space, its memory must not keep out that of a decompressor, which has no twin.
 */
let chosen: WeakRef<Absorber> | undefined;

/** Folds `words`, any whole number of stripes, into the four `lanes`. */
export function absorb(lanes: Int32Array, words: Int32Array): void {
  if (words.length >= BATCH_WORDS && !chosen?.deref()) chosen = new WeakRef(loadKernel() ?? absorbPlainly);
  const absorbBatch = chosen?.deref() ?? absorbPlainly;
  for (let at = 0; at < words.length; at += BATCH_WORDS) absorbBatch(lanes, words.subarray(at, at + BATCH_WORDS));
}
