import type { Random } from './random.js';

const UNIVERSE = 2 ** 48;

const KEYS_A_CLUSTER = 1_000;
const LOG_WIDEST_GAP = 16;

/** Sorts keys, and adds its place to each so that none repeats. */
function increasing(keys: Float64Array): Float64Array {
  return keys.sort().map((key, place) => key + place);
}

/** Increasing keys, spread evenly at random. */
export function uniformKeys(count: number, random: Random, universe = UNIVERSE): Float64Array {
  return increasing(new Float64Array(count).map(() => random(universe - count)));
}

/** Increasing keys in clusters of about 1,000 at random places. Each has its own widest gap, from 2 to 2^16. */
export function clusteredKeys(count: number, random: Random): Float64Array {
  const keys = new Float64Array(count);
  for (let filled = 0; filled < count; ) {
    const end = Math.min(filled + 1 + random(2 * KEYS_A_CLUSTER), count);
    const widestGap = 2 << random(LOG_WIDEST_GAP);
    let key = random(UNIVERSE - count - 2 * KEYS_A_CLUSTER * widestGap);
    for (; filled < end; key += random(widestGap)) keys[filled++] = key;
  }
  return increasing(keys);
}

const SITES = 5_000;
const FOLDERS = 200;

/** Sorted ASCII strings of about 40 bytes, shaped like URLs, so that neighbours share long prefixes. */
export function urlKeys(count: number, random: Random): string[] {
  const word = (): string => random(36 ** (4 + random(6))).toString(36);
  const sites = Array.from({ length: SITES }, word);
  const folders = Array.from({ length: FOLDERS }, word);
  const keys = new Set<string>();
  while (keys.size < count) {
    keys.add(`https://${sites[random(1 + random(SITES))]}.example/${folders[random(FOLDERS)]}/${word()}`);
  }
  return [...keys].sort();
}
