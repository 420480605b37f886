// Balancing (NT §3.2 and Lemma 9), for any parameter a ≥ 2; NT's own is a = 2.
//
// An interval is heavy if its image holds the starts of 2a intervals or more. It is cut where the image meets the
// (a + 1)th of them. The cut is a new start, which may make one other interval heavy. Every cut adds an image that
// holds at least a starts, so k intervals become at most k·a/(a − 1), and each cut takes O(a + log k) time.
import type { Integers } from '@refrain/core';
import { integerArray, lowerBound, sortedOrder } from '@refrain/core/internal';
import { endOf, type Intervals } from './intervals.js';
import { OrderedIds } from './ordered-ids.js';

const END = -1;

/** Balanced intervals in order of start. Each image begins `offsets[row]` into the interval `targets[row]`. */
export interface BalancedRows {
  readonly length: number;
  readonly starts: Integers;
  readonly targets: Uint32Array;
  readonly offsets: Uint32Array;
}

/** The most rows that balancing makes of `count` intervals. */
export function rowBound(count: number, balance: number): number {
  return count + Math.floor(count / (balance - 1));
}

/** Intervals in two linked lists, by start and by image. The given ones keep their index as id; cuts get the next. */
class Balancer {
  private count: number;
  private readonly starts: Integers;
  private readonly images: Integers;
  private readonly nextByStart: Int32Array;
  private readonly nextByImage: Int32Array;
  /** How many starts each image holds, and whose is the first. */
  private readonly held: Int32Array;
  private readonly firstHeld: Int32Array;
  /** The given intervals in order of image, and those images. */
  private readonly byImage: Uint32Array;
  private readonly sortedImages: Integers;
  private readonly cutsByImage: OrderedIds;
  private readonly heavy: number[] = [];

  constructor(
    private readonly given: Intervals,
    private readonly balance: number,
  ) {
    this.count = given.starts.length;
    const capacity = rowBound(this.count, balance);
    this.starts = integerArray(capacity, given.length);
    this.images = integerArray(capacity, given.length);
    this.starts.set(given.starts);
    this.images.set(given.images);
    this.nextByStart = new Int32Array(capacity);
    this.nextByImage = new Int32Array(capacity);
    this.held = new Int32Array(capacity);
    this.firstHeld = new Int32Array(capacity);
    this.byImage = sortedOrder(given.images, given.length);
    this.sortedImages = integerArray(this.count, given.length);
    this.cutsByImage = new OrderedIds(this.images);
    this.link();
  }

  /** Makes both lists and counts the starts in each image. On the way, checks that the images tile the range. */
  private link(): void {
    const { given, count, byImage } = this;
    for (let i = 0, end = 0, next = 0; i < count; i++) {
      const id = byImage[i];
      if (given.images[id] !== end) {
        throw new RangeError(`the images must tile [0, ${given.length}), but after ${end} comes ${given.images[id]}`);
      }
      this.sortedImages[i] = end;
      end += endOf(given, id) - given.starts[id];
      this.nextByStart[i] = i + 1 < count ? i + 1 : END;
      this.nextByImage[id] = i + 1 < count ? byImage[i + 1] : END;
      this.firstHeld[id] = next;
      while (next < count && given.starts[next] < end) next++;
      this.held[id] = next - this.firstHeld[id];
      if (this.isHeavy(id)) this.heavy.push(id);
    }
  }

  private isHeavy(id: number): boolean {
    return this.held[id] >= 2 * this.balance;
  }

  /** The interval whose image holds `position`. */
  private hostOf(position: number): number {
    const original = this.byImage[lowerBound(this.sortedImages, position + 1) - 1];
    const cut = this.cutsByImage.floor(position);
    return cut >= 0 && this.images[cut] > this.images[original] ? cut : original;
  }

  private cut(id: number): void {
    const { starts, images, nextByStart, nextByImage, held, firstHeld, balance } = this;
    let met = firstHeld[id];
    for (let passed = 0; passed < balance; passed++) met = nextByStart[met];

    const tail = this.count++;
    starts[tail] = starts[id] + (starts[met] - images[id]);
    images[tail] = starts[met];
    nextByStart[tail] = nextByStart[id];
    nextByStart[id] = tail;
    nextByImage[tail] = nextByImage[id];
    nextByImage[id] = tail;
    firstHeld[tail] = met;
    held[tail] = held[id] - balance;
    held[id] = balance;
    this.cutsByImage.add(tail);

    const host = this.hostOf(starts[tail]);
    if (held[host]++ === 0 || starts[tail] < starts[firstHeld[host]]) firstHeld[host] = tail;
    if (this.isHeavy(tail)) this.heavy.push(tail);
    if (held[host] === 2 * balance) this.heavy.push(host);
  }

  run(): BalancedRows {
    for (let id = this.heavy.pop(); id !== undefined; id = this.heavy.pop()) if (this.isHeavy(id)) this.cut(id);
    return this.toRows();
  }

  private toRows(): BalancedRows {
    const { count, given } = this;
    const starts = integerArray(count, given.length);
    const rowOf = this.held;
    for (let row = 0, id = 0; row < count; row++, id = this.nextByStart[id]) {
      starts[row] = this.starts[id];
      rowOf[id] = row;
    }
    const targets = new Uint32Array(count);
    const offsets = new Uint32Array(count);
    for (let i = 0, id = this.byImage[0], target = 0; i < count; i++, id = this.nextByImage[id]) {
      while (target + 1 < count && starts[target + 1] <= this.images[id]) target++;
      targets[rowOf[id]] = target;
      offsets[rowOf[id]] = this.images[id] - starts[target];
    }
    return { length: given.length, starts, targets, offsets };
  }
}

/**
 * Cuts `intervals` until no image meets more than 2·balance of them.
 * @throws RangeError unless the images tile [0, length).
 */
export function balanceIntervals(intervals: Intervals, balance: number): BalancedRows {
  return new Balancer(intervals, balance).run();
}
