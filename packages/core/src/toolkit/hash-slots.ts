// Hash tables of ids, with linear probing. They are made when a structure is built or loaded, and never stored.
import { bitLength } from './arrays.js';

/** A slot that holds no id. A search ends at one. */
export const EMPTY_SLOT = -1;

/** Adds `word` to the running 32-bit `hash` of a string of words. Start with 0. */
export function hashWord(hash: number, word: number): number {
  const stirred = Math.imul(hash ^ word, 0x9e3779b1);
  const mixed = Math.imul(stirred ^ (stirred >>> 15), 0x85ebca77);
  return mixed ^ (mixed >>> 16);
}

/**
 * A table of the ids below `count`, under half full. Its length is a power of two. An id lies in the slot
 * `hashOf(id) & (length − 1)` or soon after it; one whose hash is `undefined` is left out.
 */
export function hashSlots(count: number, hashOf: (id: number) => number | undefined): Int32Array {
  const slots = new Int32Array(2 ** (bitLength(count) + 1)).fill(EMPTY_SLOT);
  const mask = slots.length - 1;
  for (let id = 0; id < count; id++) {
    let slot = hashOf(id);
    if (slot === undefined) continue;
    while (slots[slot & mask] !== EMPTY_SLOT) slot++;
    slots[slot & mask] = id;
  }
  return slots;
}
