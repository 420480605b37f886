import { seededRandom, upTo } from '@refrain/testkit';

export const bitsPerKey = (structure, keys = structure.length) => (8 * structure.byteLength) / keys;

export function sortedDistinct(values) {
  return Float64Array.from(values)
    .sort()
    .filter((value, i, all) => i === 0 || value !== all[i - 1]);
}

export function randomIntegers(count, bound = 2 ** 53, seed = 1) {
  const random = seededRandom(seed);
  return sortedDistinct(new Float64Array(count).map(() => random(bound)));
}

/** Tight clusters of up to `largest` keys, far apart. */
export function clusteredIntegers(count, largest, seed = 2) {
  const random = seededRandom(seed);
  const keys = [];
  while (keys.length < count) {
    const base = random(2 ** 52);
    const spread = 2 ** (8 + random(12));
    for (let rest = 1 + random(largest); rest > 0 && keys.length < count; rest--) keys.push(base + random(spread));
  }
  return sortedDistinct(keys);
}

export function sortedBytes(keys) {
  const sorted = keys.map((key) => Buffer.from(key)).sort(Buffer.compare);
  return sorted.filter((key, i) => i === 0 || !key.equals(sorted[i - 1]));
}

export function randomBytes(count, length, alphabet, seed = 3) {
  const random = seededRandom(seed);
  return sortedBytes(upTo(count).map(() => upTo(length(random)).map(() => random(alphabet))));
}

export function paths(count, seed = 4) {
  const random = seededRandom(seed);
  const path = () => `/usr/${['lib', 'share/doc'][random(2)]}/package-${random(300)}/file-${random(10 ** 6)}.txt`;
  return sortedBytes(upTo(count).map(path)).map(String);
}

/** Sorted sets of every shape. */
export const KEY_SETS = {
  empty: [],
  'one integer': [7],
  'the extremes': [0, 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 53 - 2, 2 ** 53 - 1],
  consecutive: upTo(2049),
  'consecutive at the top': upTo(1025).map((i) => 2 ** 53 - 1025 + i),
  'powers of two and their neighbours': sortedDistinct(upTo(53).flatMap((i) => [2 ** i - 1, 2 ** i, 2 ** i + 1])),
  random: randomIntegers(5000),
  clustered: clusteredIntegers(5000, 1500),
  'the empty key': [''],
  'runs of zero bytes': upTo(200).map((length) => new Uint8Array(length)),
  'runs of 255': upTo(200).map((length) => new Uint8Array(length).fill(255)),
  'short binary strings': randomBytes(4000, (random) => random(15), 2),
  digests: randomBytes(3000, () => 16, 256),
  paths: paths(4000),
  unicode: ['', '\0', 'a', 'a\0', 'é', 'éa', '\uffff', '😀'],
  'long keys': upTo(40).map((i) => `${'x'.repeat(1020 + i)}${i}`),
};

export function strangersFor(keys, count) {
  const random = seededRandom(99);
  if (typeof keys[0] !== 'number') return ['', ...randomBytes(count, () => random(30), 256, 98)];
  const near = upTo(count).map(() => Math.min(2 ** 53 - 1, keys[random(keys.length)] + random(100)));
  return [0, 2 ** 53 - 1, ...near, ...randomIntegers(count, 2 ** 53, 98)];
}

/** The index of the first key for which `answer` is not `expected`, or −1. */
export function firstWrong(keys, answer, expected = (i) => i) {
  return keys.findIndex((key, i) => answer(key) !== expected(i));
}
