import { hashWord } from '@refrain/core/toolkit';

/** Seeded choices. Equal seeds give equal choices, on any machine. */
export class Random {
  private readonly key: number;
  private count = 0;

  constructor(seed: Iterable<number>) {
    let key = 0;
    for (const word of seed) key = hashWord(key + 1, word);
    this.key = key;
  }

  word(): number {
    return hashWord(hashWord(this.key, ++this.count), this.count) >>> 0;
  }

  /** An integer in [0, bound), or 0 if there is none. */
  below(bound: number): number {
    return Math.max(0, Math.floor((((this.word() >>> 11) * 2 ** 32 + this.word()) / 2 ** 53) * bound));
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  list<T>(length: number, make: (i: number) => T): T[] {
    return Array.from({ length }, (_, i) => make(i));
  }
}
