import { BitVector, RrrBitVector, RunLengthBitVector, SmallBitVector, SparseBitVector } from '@refrain/bitvectors';
import type { Bits, Structure } from '@refrain/core';
import { sdslDriver } from '../drivers.js';
import { UINT32S } from '../protocol/formats.js';
import { sizes } from '../sources.js';
import type { Catalog, Competitor } from '../structures/catalog.js';
import { CountedBits, randomBits, runsOfBits } from '../workload/bits.js';
import { type Random, uniform } from '../workload/random.js';

interface Subject extends Bits, Structure {
  rank1Many?(positions: Uint32Array): ArrayLike<number>;
  select1Many?(ks: Uint32Array): ArrayLike<number>;
}

const MEAN_RUN = 1_000;

const lengthOf = (words: Uint32Array): number => 32 * words.length;
const atDensity = (density: number) => (length: number, random: Random) => randomBits(length, density, random);

function entrant(
  name: string,
  Class: { fromWords(length: number, words: Uint32Array): Subject },
  peer?: string,
): Competitor<Uint32Array, Subject> {
  return { name, peer, build: (words) => Class.fromWords(lengthOf(words), words) };
}

const RRR = entrant('RrrBitVector', RrrBitVector, 'rrr_vector<63>');

/** Rank and select on each kind of bitvector, on the bits that it is meant for. */
export const bits: Catalog<number, Uint32Array, Uint32Array, Subject> = {
  name: 'bits',
  description: 'space, and ns a random rank or select, of the bitvectors',
  example: '2^27 --structure BitVector --only rank1',
  sources: sizes('bits', ['2^27', '2^29']),
  unit: 'bit',
  units: lengthOf,
  formats: { data: UINT32S, queries: UINT32S },
  driver: sdslDriver('bitvectors', 'sdsl-bits.cpp'),
  buildRounds: 1,
  contests: [
    {
      input: '50%',
      make: atDensity(0.5),
      queries: 2 ** 20,
      structures: [
        entrant('BitVector', BitVector, 'rank_support_v + select_support_mcl'),
        entrant('SmallBitVector', SmallBitVector, 'rank_support_v5'),
      ],
    },
    { input: '50%', make: atDensity(0.5), queries: 2 ** 18, structures: [RRR] },
    { input: '5%', make: atDensity(0.05), queries: 2 ** 18, structures: [RRR] },
    {
      input: '1%',
      make: atDensity(0.01),
      queries: 2 ** 19,
      structures: [entrant('SparseBitVector', SparseBitVector, 'sd_vector')],
    },
    {
      input: 'runs',
      make: (length, random) => runsOfBits(length, MEAN_RUN, random),
      queries: 2 ** 18,
      structures: [entrant('RunLengthBitVector', RunLengthBitVector)],
    },
  ],
  questions: [
    {
      task: 'rank1',
      draw(words, count, random) {
        const oracle = new CountedBits(words);
        const queries = uniform(count, lengthOf(words), random);
        return { queries, answers: queries.map((i) => oracle.rank1(i)) };
      },
      answer(vector, queries, answers) {
        for (let query = 0; query < answers.length; query++) answers[query] = vector.rank1(queries[query]);
      },
      answerMany: (vector, queries) => vector.rank1Many?.(queries),
    },
    {
      task: 'select1',
      draw(words, count, random) {
        const oracle = new CountedBits(words);
        const queries = uniform(count, oracle.ones, random);
        return { queries, answers: queries.map((k) => oracle.select1(k)) };
      },
      answer(vector, queries, answers) {
        for (let query = 0; query < answers.length; query++) answers[query] = vector.select1(queries[query]);
      },
      answerMany: (vector, queries) => vector.select1Many?.(queries),
    },
  ],
  rehearsal: 2 ** 16,
  exercise(vector, _words, random) {
    const i = random(vector.length);
    vector.get(i);
    vector.select1(vector.rank1(i));
    vector.select0(vector.rank0(i));
  },
};
