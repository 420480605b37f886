import { Finger } from './finger.js';
import type { Rules } from './rules.js';

/** Compares substrings of a rule, by skipping equal rules: ever longer ones, and then ever shorter ones. */
export class Comparer {
  private readonly one: Finger;
  private readonly other: Finger;

  constructor(private readonly rules: Rules) {
    this.one = new Finger(rules);
    this.other = new Finger(rules);
  }

  /** Makes positions count from the start of `root`. */
  open(root: number): void {
    this.one.open(root);
    this.other.open(root);
  }

  /** How many symbols from `i` on equal those from `j` on, up to `limit`, which must not lead past the root's end. */
  lce(i: number, j: number, limit: number): number {
    const { one, other } = this;
    let shared = 0;
    for (let level = 0; level >= 0 && shared < limit; ) {
      one.seek(i + shared, level);
      other.seek(j + shared, level);
      if (one.rule === other.rule && one.start === i + shared && other.start === j + shared) {
        shared += this.rules.lengths[one.rule] * Math.min(one.copies, other.copies);
        level++;
      } else {
        level--;
      }
    }
    return Math.min(shared, limit);
  }

  /** After an `lce` that fell short of its limit, whether the symbol on the side of `i` was the smaller. */
  get firstIsSmaller(): boolean {
    return this.rules.lefts[this.one.rule] < this.rules.lefts[this.other.rule];
  }
}
