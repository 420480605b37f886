import { lowerBound, withRoom } from '@refrain/core/internal';
import type { Group } from './group.js';

/**
 * Steps through the rows of a group in order, a stretch of one member's occurrences at a time.
 *
 * A heap orders the members by their next occurrence, and a binary search finds how far the first may go. So the time
 * follows the number of stretches, not of rows.
 */
export class Merge {
  /** The present stretch: the slots [start, end), of the member whose suffix is at `place` in the dictionary. */
  place = 0;
  start = 0;
  end = 0;
  private heap = new Int32Array(0);
  private nextSlots = new Int32Array(0);
  private size = 0;

  constructor(
    private readonly group: Group,
    private readonly ranks: Uint32Array,
  ) {}

  /** Starts on the group's present members. */
  open(): void {
    const { size, firstSlots } = this.group;
    this.heap = withRoom(this.heap, size);
    this.nextSlots = withRoom(this.nextSlots, size);
    this.size = size;
    for (let member = size - 1; member >= 0; member--) {
      this.nextSlots[member] = firstSlots[member];
      this.sink(member, member);
    }
  }

  /** Moves to the next stretch, if there is one. */
  next(): boolean {
    if (this.size === 0) return false;
    const member = this.heap[0];
    const endSlot = this.group.endSlots[member];
    const rival = this.smallerChild(0);
    this.place = this.group.places[member];
    this.start = this.nextSlots[member];
    this.end = rival < 0 ? endSlot : lowerBound(this.ranks, this.rankOf(this.heap[rival]), this.start + 1, endSlot);
    this.nextSlots[member] = this.end;
    this.sink(this.end < endSlot ? member : this.heap[--this.size], 0);
    return true;
  }

  private rankOf(member: number): number {
    return this.ranks[this.nextSlots[member]];
  }

  /** The node of the heap below `node` that comes first, or −1. */
  private smallerChild(node: number): number {
    const left = 2 * node + 1;
    if (left >= this.size) return -1;
    return left + 1 < this.size && this.rankOf(this.heap[left + 1]) < this.rankOf(this.heap[left]) ? left + 1 : left;
  }

  /** Puts `member` in the heap at the node `from`, or as far below it as it belongs. */
  private sink(member: number, from: number): void {
    let node = from;
    for (let child = this.smallerChild(node); child >= 0; child = this.smallerChild(node)) {
      if (this.rankOf(member) < this.rankOf(this.heap[child])) break;
      this.heap[node] = this.heap[child];
      node = child;
    }
    this.heap[node] = member;
  }
}
