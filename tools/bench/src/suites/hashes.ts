import { MinimalPerfectHash, MonotoneHash } from '@refrain/mmphf';
import { cloned } from '../protocol/formats.js';
import { sizes } from '../sources.js';
import type { Catalog, Competitor } from '../structures/catalog.js';
import { clusteredKeys, uniformKeys, urlKeys } from '../workload/keys.js';
import { shuffle, uniform } from '../workload/random.js';

type Keys = Float64Array | string[];
type Hash = MinimalPerfectHash | MonotoneHash;

const QUERIES = 2 ** 16;

const structures: Competitor<Keys, Hash>[] = [
  { name: 'MinimalPerfectHash', build: (keys) => MinimalPerfectHash.from(keys) },
  ...(['lcp', 'z-fast', 'learned'] as const).map((method) => ({
    name: `MonotoneHash-${method}`,
    build: (keys: Keys) => MonotoneHash.from(keys, { method }),
  })),
];

function pick(keys: Keys, places: Uint32Array): Keys {
  return Array.isArray(keys) ? Array.from(places, (i) => keys[i]) : Float64Array.from(places, (i) => keys[i]);
}

/** Minimal perfect hashing, plain and monotone. */
export const hashes: Catalog<number, Keys, Keys, Hash> = {
  name: 'hashes',
  description: 'space, build time and ns a query of the minimal perfect hashes',
  example: '100000 --input uniform --structure MonotoneHash-learned',
  sources: sizes('keys', ['1000000']),
  unit: 'key',
  units: (keys) => keys.length,
  formats: { data: cloned(), queries: cloned() },
  buildRounds: 3,
  contests: [
    { input: 'uniform', make: uniformKeys, queries: QUERIES, structures },
    { input: 'clustered', make: clusteredKeys, queries: QUERIES, structures },
    { input: 'strings', make: urlKeys, queries: QUERIES, structures },
  ],
  questions: [
    {
      task: 'get',
      unordered: true,
      // Only all the keys together have a known answer: each number once.
      draw(keys, _count, random) {
        const answers = shuffle(keys.length, random);
        return { queries: pick(keys, answers), answers };
      },
      takes: (hash) => hash instanceof MinimalPerfectHash,
      answer(hash: MinimalPerfectHash, keys, answers) {
        for (let query = 0; query < answers.length; query++) answers[query] = hash.get(keys[query]);
      },
    },
    {
      task: 'rank',
      draw(keys, count, random) {
        const answers = uniform(count, keys.length, random);
        return { queries: pick(keys, answers), answers };
      },
      takes: (hash) => hash instanceof MonotoneHash,
      answer(hash: MonotoneHash, keys, answers) {
        for (let query = 0; query < answers.length; query++) answers[query] = hash.rank(keys[query]);
      },
    },
  ],
  rehearsal: 2 ** 12,
  exercise(hash, keys, random) {
    const key = keys[random(keys.length)];
    if (hash instanceof MonotoneHash) hash.rank(key);
    else hash.get(key);
  },
};
