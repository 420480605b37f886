import { checkLimit, withRoom } from '@refrain/core/toolkit';

/** What a terminal has in place of a left symbol. */
export const TERMINAL = -1;

const MAX_SYMBOLS = 2 ** 29;
const FIRST_SLOTS = 2 ** 6;

/** Scatters two integers of up to 53 bits, the first of them 32, over a 32-bit word. */
export function hashPair(left: number, right: number): number {
  const sum = Math.imul(left, 0x9e3779b1) + Math.imul(right, 0x85ebca6b) + ((right / 2 ** 32) | 0);
  const mixed = Math.imul(sum ^ (sum >>> 15), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/**
 * The symbols of a grammar that is being built, numbered as they are first asked for. Each is two numbers:
 *
 *   a terminal   TERMINAL   its value
 *   a pair       left       right
 *   a run        symbol     −times
 */
export class Dictionary {
  size = 0;
  terminalCount = 0;
  parts = new Float64Array(0);
  /** Open addressing, at most half full. A slot holds its symbol plus 1. */
  private slots = new Int32Array(FIRST_SLOTS);

  terminal(value: number): number {
    return this.symbolOf(TERMINAL, value);
  }

  pair(left: number, right: number): number {
    return this.symbolOf(left, right);
  }

  run(symbol: number, times: number): number {
    return times === 1 ? symbol : this.symbolOf(symbol, -times);
  }

  private symbolOf(left: number, right: number): number {
    const slot = this.slotOf(left, right);
    return this.slots[slot] === 0 ? this.add(slot, left, right) : this.slots[slot] - 1;
  }

  /** The slot that holds this symbol, or else the free one where it belongs. */
  private slotOf(left: number, right: number): number {
    const { slots, parts } = this;
    const mask = slots.length - 1;
    for (let slot = hashPair(left, right) & mask; ; slot = (slot + 1) & mask) {
      const symbol = slots[slot] - 1;
      if (symbol < 0 || (parts[2 * symbol] === left && parts[2 * symbol + 1] === right)) return slot;
    }
  }

  private add(slot: number, left: number, right: number): number {
    checkLimit('the number of symbols in a grammar', this.size + 1, MAX_SYMBOLS);
    const symbol = this.size++;
    if (left === TERMINAL) this.terminalCount++;
    this.parts = withRoom(this.parts, 2 * this.size);
    this.parts[2 * symbol] = left;
    this.parts[2 * symbol + 1] = right;
    this.slots[slot] = symbol + 1;
    if (2 * this.size > this.slots.length) this.grow();
    return symbol;
  }

  private grow(): void {
    const { parts, size } = this;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let symbol = 0; symbol < size; symbol++) {
      this.slots[this.slotOf(parts[2 * symbol], parts[2 * symbol + 1])] = symbol + 1;
    }
  }
}
