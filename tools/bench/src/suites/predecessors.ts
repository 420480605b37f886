import { type PredecessorMethod, PredecessorSet } from '@refrain/predecessor';
import { FLOAT64S } from '../protocol/formats.js';
import { sizes } from '../sources.js';
import type { Catalog } from '../structures/catalog.js';
import { clusteredKeys, uniformKeys } from '../workload/keys.js';
import { type Random, uniform } from '../workload/random.js';

const PEER = 'std::upper_bound';
const QUERIES = 2 ** 18;
const SPARSE_METHODS = ['z-fast', 'elias-fano', 'b-tree'] as const;
const DENSE_UNIVERSE_A_KEY = 4;

function contest(
  input: string,
  make: (count: number, random: Random) => Float64Array,
  methods: readonly PredecessorMethod[],
) {
  const structures = methods.map((method) => ({
    name: method,
    peer: PEER,
    build: (keys: Float64Array) => PredecessorSet.from(keys, { method }),
  }));
  return { input, make, queries: QUERIES, structures };
}

/** Predecessor search by each method. A query falls in a random gap between keys, so clusters get their share. */
export const predecessors: Catalog<number, Float64Array, Float64Array, PredecessorSet> = {
  name: 'predecessors',
  description: 'space, and ns a search, of each method of PredecessorSet',
  example: '2^16 2^24 --input clustered',
  sources: sizes('keys', ['2^22']),
  unit: 'key',
  units: (keys) => keys.length,
  formats: { data: FLOAT64S, queries: FLOAT64S },
  driver: { name: PEER, source: 'upper-bound.cpp', libraries: [], debianPackages: 'its standard library' },
  buildRounds: 1,
  contests: [
    contest('uniform', uniformKeys, SPARSE_METHODS),
    contest('clustered', clusteredKeys, SPARSE_METHODS),
    contest('dense', (count, random) => uniformKeys(count, random, DENSE_UNIVERSE_A_KEY * count), [
      ...SPARSE_METHODS,
      'bitvector',
    ]),
  ],
  questions: [
    {
      task: 'predecessor',
      draw(keys, count, random) {
        const answers = uniform(count, keys.length - 1, random);
        return { queries: Float64Array.from(answers, (i) => keys[i] + random(keys[i + 1] - keys[i])), answers };
      },
      answer(set, queries, answers) {
        for (let query = 0; query < answers.length; query++) answers[query] = set.predecessor(queries[query]);
      },
    },
  ],
  rehearsal: 2 ** 14,
  exercise(set, keys, random) {
    const key = keys[random(keys.length)];
    set.predecessor(key + 1);
    set.successor(key);
  },
};
