import type { Sequence, Structure } from '@refrain/core';
import { type GmrOptions, GmrSequence, HuffmanWaveletTree, PartitionedSequence, WaveletMatrix } from '@refrain/wavelet';
import { sdslDriver } from '../drivers.js';
import { UINT32S } from '../protocol/formats.js';
import { sizes } from '../sources.js';
import type { Catalog, Competitor } from '../structures/catalog.js';
import { uniform } from '../workload/random.js';
import { sweepRanks, zipfSymbols } from '../workload/symbols.js';

type Subject = Sequence & Structure;

const QUERIES = 2 ** 16;
/** In the large alphabet: 2^22 symbols are drawn from 2^18. */
const POSITIONS_A_SYMBOL = 16;

function bothVariants(
  name: string,
  Class: { from(symbols: Uint32Array, options: GmrOptions): Subject },
  peer: string,
): Competitor<Uint32Array, Subject>[] {
  return (['select', 'access'] as const).map((constantTime) => ({
    name: `${name}-${constantTime}`,
    peer,
    build: (symbols) => Class.from(symbols, { constantTime }),
  }));
}

function pairs(firsts: Uint32Array, seconds: Uint32Array): Uint32Array {
  return new Uint32Array(2 * firsts.length).map((_, place) => (place & 1 ? seconds : firsts)[place >>> 1]);
}

/** Access, rank and select on sequences. A query's symbol is that of a random position. */
export const sequences: Catalog<number, Uint32Array, Uint32Array, Subject> = {
  name: 'sequences',
  description: 'space, and ns a random access, rank or select, of the sequences',
  example: '2^22 --structure WaveletMatrix --only rank',
  sources: sizes('symbols', ['2^22', '2^24']),
  unit: 'symbol',
  units: (symbols) => symbols.length,
  formats: { data: UINT32S, queries: UINT32S },
  driver: sdslDriver('sequences', 'sdsl-sequences.cpp'),
  buildRounds: 1,
  contests: [
    {
      input: 'bytes',
      make: (length, random) => uniform(length, 256, random),
      queries: QUERIES,
      structures: [{ name: 'WaveletMatrix', peer: 'wm_int', build: (symbols) => WaveletMatrix.from(symbols) }],
    },
    {
      input: 'skewed',
      make: (length, random) => zipfSymbols(length, 256, random),
      queries: QUERIES,
      structures: [
        { name: 'HuffmanWaveletTree', peer: 'wt_huff', build: (symbols) => HuffmanWaveletTree.from(symbols) },
      ],
    },
    {
      input: 'words',
      make: (length, random) => zipfSymbols(length, Math.ceil(length / POSITIONS_A_SYMBOL), random),
      queries: QUERIES / 2,
      structures: [
        ...bothVariants('GmrSequence', GmrSequence, 'wt_gmr'),
        ...bothVariants('PartitionedSequence', PartitionedSequence, 'wt_ap'),
      ],
    },
  ],
  questions: [
    {
      task: 'get',
      draw(symbols, count, random) {
        const queries = uniform(count, symbols.length, random);
        return { queries, answers: queries.map((i) => symbols[i]) };
      },
      answer(sequence, queries, answers) {
        for (let query = 0; query < answers.length; query++) answers[query] = sequence.get(queries[query]);
      },
    },
    {
      task: 'rank',
      arity: 2,
      draw(symbols, count, random) {
        const wanted = uniform(count, symbols.length, random).map((i) => symbols[i]);
        const positions = uniform(count, symbols.length, random);
        return { queries: pairs(wanted, positions), answers: sweepRanks(symbols, wanted, positions) };
      },
      answer(sequence, queries, answers) {
        for (let query = 0; query < answers.length; query++) {
          answers[query] = sequence.rank(queries[2 * query], queries[2 * query + 1]);
        }
      },
    },
    {
      task: 'select',
      arity: 2,
      draw(symbols, count, random) {
        const answers = uniform(count, symbols.length, random);
        const wanted = answers.map((i) => symbols[i]);
        return { queries: pairs(wanted, sweepRanks(symbols, wanted, answers)), answers };
      },
      answer(sequence, queries, answers) {
        for (let query = 0; query < answers.length; query++) {
          answers[query] = sequence.select(queries[2 * query], queries[2 * query + 1]);
        }
      },
    },
  ],
  rehearsal: 2 ** 14,
  exercise(sequence, _symbols, random) {
    const i = random(sequence.length);
    const symbol = sequence.get(i);
    sequence.select(symbol, sequence.rank(symbol, i));
  },
};
