import { bitLength, sameBytes } from '@refrain/core/toolkit';
import type { StringCursor, StringList } from './string-list.js';

/** FNV-1a, mixed once more so that the low bits depend on all the others. */
function hashOf(name: Uint8Array): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name[i], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Finds a name in a list, by open addressing. It takes 10 to 16 bytes a name, and is never stored. */
export class NameTable {
  /** How many names repeat an earlier one. */
  readonly repeats: number = 0;
  /** One more than the index of a name, or 0 for a free slot. */
  private readonly slots: Uint32Array;
  private readonly hashes: Int32Array;
  private readonly cursor: StringCursor;

  constructor(names: StringList) {
    this.slots = new Uint32Array(2 ** bitLength(Math.ceil(names.length * 1.5)));
    this.hashes = new Int32Array(names.length);
    this.cursor = names.cursor();
    const inOrder = names.cursor();
    for (let index = 0; index < names.length; index++) {
      const name = inOrder.get(index);
      this.hashes[index] = hashOf(name);
      const slot = this.slotOf(name, this.hashes[index]);
      if (this.slots[slot] === 0) this.slots[slot] = index + 1;
      else this.repeats++;
    }
  }

  /** The first index that holds `name`, or −1. */
  indexOf(name: Uint8Array): number {
    return this.slots[this.slotOf(name, hashOf(name))] - 1;
  }

  /** The slot that holds `name`, or the free one where it belongs. */
  private slotOf(name: Uint8Array, hash: number): number {
    const mask = this.slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const index = this.slots[slot] - 1;
      if (index < 0 || (this.hashes[index] === hash && sameBytes(this.cursor.get(index), name))) return slot;
    }
  }
}
