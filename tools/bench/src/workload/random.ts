/** Gives an integer in `[0, bound)`, for a bound up to 2^53. */
export type Random = (bound: number) => number;

/** A repeatable source of integers: a Weyl sequence through MurmurHash3's finalizer. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  const nextWord = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let word = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
    return (word ^ (word >>> 16)) >>> 0;
  };
  return (bound) => ((nextWord() >>> 11) * 2 ** 32 + nextWord()) % bound;
}

/** Uniformly random integers in `[0, bound)`, for a bound up to 2^32. */
export function uniform(count: number, bound: number, random: Random): Uint32Array {
  return new Uint32Array(count).map(() => random(bound));
}

/** The number of trials up to and with the first success. */
export function geometric(chance: number, random: Random): number {
  return 1 + Math.floor(Math.log((random(2 ** 32) + 1) / 2 ** 32) / Math.log1p(-chance));
}

/** The integers in `[0, count)`, in random order. */
export function shuffle(count: number, random: Random): Uint32Array {
  const order = new Uint32Array(count);
  for (let next = 0; next < count; next++) {
    const place = random(next + 1);
    order[next] = order[place];
    order[place] = next;
  }
  return order;
}
