/** Gives an integer in [0, bound), for any bound up to 2^53. */
export type Random = (bound: number) => number;

/** A seeded generator (SplitMix32). The golden files depend on its exact output. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  const word = () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  };
  return (bound) => Math.floor((((word() >>> 11) * 2 ** 32 + word()) / 2 ** 53) * bound);
}

/** 0, 1, … up to `length` − 1. */
export function upTo(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** All of [0, bound) if that is at most `count` values, and otherwise both ends and a random choice. */
export function probes(bound: number, count: number, random: Random): number[] {
  return bound <= count ? upTo(bound) : [0, bound - 1, ...upTo(count).map(() => random(bound))];
}

/** The items of `values` in random order. */
export function shuffled<T>(values: readonly T[], random: Random): T[] {
  const result = [...values];
  for (let i = result.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}
