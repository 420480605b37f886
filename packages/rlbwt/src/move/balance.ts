// Balancing (NT §3.2 and Lemma 9), for any parameter a ≥ 2; NT's own is a = 2.
//
// An interval is heavy if its image holds the starts of 2a intervals or more. It is cut where the image meets the
// (a + 1)th of them. The cut is a new start, which may make one other interval heavy. Every cut adds an image that
// holds at least a starts, so k intervals become at most k·a/(a − 1), and each cut takes O(a + log k) time.
import type { Integers } from '@refrain/core';
import { integerArray, lowerBound } from '@refrain/core/toolkit';
import { endOf, type Intervals } from './intervals.js';
import { OrderedIds } from './ordered-ids.js';
import { MAX_INTERVAL_LENGTH } from './packed-intervals.js';
import { sortPositions } from './sort-positions.js';

/** Balanced intervals in order of start. Each image begins `offsets[i]` into the interval `targets[i]`. */
export interface BalancedIntervals {
  readonly length: number;
  readonly starts: Integers;
  readonly targets: Uint32Array;
  readonly offsets: Uint32Array;
}

/** The most intervals that balancing makes of `count` intervals. */
export function intervalBound(count: number, balance: number): number {
  return count + Math.floor(count / (balance - 1));
}

/** The entry after `entry` in a linked list. A 0 stands for the next number, so a list in order needs no writing. */
function after(list: Int32Array, entry: number): number {
  return list[entry] || entry + 1;
}

/**
 * Intervals in two linked lists, by start and by image. A given interval has its index as its id in the first, and the
 * rank of its image as its id in the second, so that whole passes read in order. A cut has the next free id in both.
 */
class Balancer {
  private count: number;
  private readonly starts: Integers;
  private readonly nextByStart: Int32Array;
  // The other arrays go by the id of an image.
  private readonly images: Integers;
  private readonly nextByImage: Int32Array;
  /** The id of the interval by start. */
  private readonly sources: Uint32Array;
  /** How many starts each image holds, and whose is the first. */
  private readonly held: Int32Array;
  private readonly firstHeld: Int32Array;
  /** For a given image, the set of the cuts in it. For a cut, that given image. */
  private readonly families: Int32Array;
  private readonly cutsByImage: OrderedIds;
  private readonly heavy: number[] = [];

  constructor(
    private readonly given: Intervals,
    private readonly balance: number,
  ) {
    this.count = given.starts.length;
    const capacity = intervalBound(this.count, balance);
    this.starts = integerArray(capacity, given.length);
    this.starts.set(given.starts);
    const { positions, indexes } = sortPositions(given.images, given.length, capacity);
    this.images = positions;
    this.sources = indexes;
    this.nextByStart = new Int32Array(capacity);
    this.nextByImage = new Int32Array(capacity);
    this.held = new Int32Array(capacity);
    this.firstHeld = new Int32Array(capacity);
    this.families = new Int32Array(capacity);
    this.cutsByImage = new OrderedIds(this.images);
  }

  run(): BalancedIntervals {
    this.noteSizes();
    if (!this.sizesAgree()) this.refuse();
    this.countHeld();
    this.cutHeavy();
    const { count, given } = this;
    const starts = integerArray(count, given.length);
    this.listStarts(starts);
    const moves = new Uint32Array(2 * count);
    this.findMoves(starts, moves);
    // `held` has done its work, and its pages are there already.
    const targets = new Uint32Array(this.held.buffer, 0, count);
    const balanced = { length: given.length, starts, targets, offsets: new Uint32Array(count) };
    this.listMoves(moves, balanced);
    return balanced;
  }

  /** Where the given image `id` must end. */
  private limitOf(id: number): number {
    return id + 1 < this.given.starts.length ? this.images[id + 1] : this.given.length;
  }

  /** Tells each interval, in `held`, how much room its image has. Writes at random overlap better than reads do. */
  private noteSizes(): void {
    const { count, images, sources, held } = this;
    for (let id = 0; id < count; id++)
      held[sources[id]] = Math.min(this.limitOf(id) - images[id], MAX_INTERVAL_LENGTH + 1);
  }

  /** The sizes add up to the length, so if each is that of its interval, the images tile the range. */
  private sizesAgree(): boolean {
    const { count, starts, held } = this;
    const { length } = this.given;
    for (let i = 0; i < count; i++) if (held[i] !== (i + 1 < count ? starts[i + 1] : length) - starts[i]) return false;
    return true;
  }

  private refuse(): never {
    const { given, images, sources } = this;
    let id = 0;
    let end = 0;
    for (; id < this.count && images[id] === end; id++) end += endOf(given, sources[id]) - given.starts[sources[id]];
    throw new RangeError(`the images must tile [0, ${given.length}), but after ${end} comes ${images[id]}`);
  }

  private countHeld(): void {
    const { count, starts, held, firstHeld } = this;
    for (let id = 0, next = 0; id < count; id++) {
      const end = this.limitOf(id);
      firstHeld[id] = next;
      while (next < count && starts[next] < end) next++;
      held[id] = next - firstHeld[id];
      if (this.isHeavy(id)) this.heavy.push(id);
    }
  }

  private isHeavy(id: number): boolean {
    return this.held[id] >= 2 * this.balance;
  }

  private cutHeavy(): void {
    for (let id = this.heavy.pop(); id !== undefined; id = this.heavy.pop()) if (this.isHeavy(id)) this.cut(id);
  }

  /** The image that holds `position`. */
  private hostOf(position: number): number {
    const original = lowerBound(this.images, position + 1, 0, this.given.starts.length) - 1;
    return this.cutsByImage.floor(this.families[original], position) || original;
  }

  private cut(id: number): void {
    const { starts, images, sources, nextByStart, nextByImage, held, firstHeld, families, balance } = this;
    let met = firstHeld[id];
    for (let passed = 0; passed < balance; passed++) met = after(nextByStart, met);

    const tail = this.count++;
    const source = sources[id];
    starts[tail] = starts[source] + (starts[met] - images[id]);
    images[tail] = starts[met];
    sources[tail] = tail;
    nextByStart[tail] = after(nextByStart, source);
    nextByStart[source] = tail;
    nextByImage[tail] = after(nextByImage, id);
    nextByImage[id] = tail;
    firstHeld[tail] = met;
    held[tail] = held[id] - balance;
    held[id] = balance;
    const original = id < this.given.starts.length ? id : families[id];
    families[tail] = original;
    families[original] = this.cutsByImage.add(families[original], tail);

    const host = this.hostOf(starts[tail]);
    if (held[host]++ === 0 || starts[tail] < starts[firstHeld[host]]) firstHeld[host] = tail;
    if (this.isHeavy(tail)) this.heavy.push(tail);
    if (held[host] === 2 * balance) this.heavy.push(host);
  }

  private listStarts(sortedStarts: Integers): void {
    const { count, starts, nextByStart } = this;
    for (let i = 0, id = 0; i < count; i++, id = after(nextByStart, id)) sortedStarts[i] = starts[id];
  }

  /** Writes the target and the offset of each interval side by side, by the id of its start. */
  private findMoves(sortedStarts: Integers, moves: Uint32Array): void {
    const { count, images, sources, nextByImage } = this;
    for (let i = 0, id = 0, target = 0; i < count; i++, id = after(nextByImage, id)) {
      while (target + 1 < count && sortedStarts[target + 1] <= images[id]) target++;
      moves[2 * sources[id]] = target;
      moves[2 * sources[id] + 1] = images[id] - sortedStarts[target];
    }
  }

  private listMoves(moves: Uint32Array, { targets, offsets }: BalancedIntervals): void {
    const { count, nextByStart } = this;
    for (let i = 0, id = 0; i < count; i++, id = after(nextByStart, id)) {
      targets[i] = moves[2 * id];
      offsets[i] = moves[2 * id + 1];
    }
  }
}

/**
 * Cuts `intervals`, none longer than `MAX_INTERVAL_LENGTH`, until no image meets more than 2·balance of them.
 * @throws RangeError unless the images tile [0, length).
 */
export function balanceIntervals(intervals: Intervals, balance: number): BalancedIntervals {
  return new Balancer(intervals, balance).run();
}
