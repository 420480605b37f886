import { RrrBitVector, RunLengthBitVector, SmallBitVector, SparseBitVector } from '@refrain/bitvectors';
import { Alphabet } from '@refrain/core';
import {
  GmrSequence,
  type HuffmanOptions,
  HuffmanWaveletTree,
  PartitionedSequence,
  WaveletMatrix,
} from '@refrain/wavelet';
import { subject } from '../subject.js';
import { each, TEXTS, WIDE } from './inputs.js';
import { RANKED_SEQUENCE, symbolsOf } from './interfaces.js';

/** The last has too many symbols for the tables by code. */
const SEQUENCES = [...TEXTS, new Uint16Array(1200).map((_, i) => (i % 3 === 0 ? 1 : i % 900))];

const VARIANTS = [{ constantTime: 'select' }, { constantTime: 'access' }] as const;

const TREES: HuffmanOptions[] = [
  {},
  { arity: 4 },
  { arity: 4 },
  ...[SmallBitVector, SparseBitVector, RrrBitVector, RunLengthBitVector].map((bits) => ({ bits })),
];

export const SEQUENCE_SUBJECTS = [
  subject(Alphabet, {
    samples: () => [Alphabet.from(WIDE), Alphabet.from('mississippi')],
    textOf: (alphabet) => new Uint32Array(alphabet.size).map((_, code) => alphabet.symbolOf(code)),
    queries: {
      codeOf: (alphabet, draw) => alphabet.codeOf(draw.symbol()),
      symbolOf: (alphabet, draw) => alphabet.symbolOf(draw.index(alphabet.size)),
      encode: (alphabet, draw) => alphabet.encode(draw.pattern().filter((symbol) => alphabet.codeOf(symbol) >= 0)),
      decode: (alphabet, draw) => alphabet.decode([draw.index(alphabet.size)]),
    },
  }),
  subject(WaveletMatrix, {
    samples: () => SEQUENCES.map((symbols) => WaveletMatrix.from(symbols)),
    textOf: symbolsOf,
    queries: {
      ...RANKED_SEQUENCE,
      matchAndRank: (matrix, draw) => matrix.matchAndRank(draw.symbol(), draw.index(), new Uint32Array(2)),
      quantile: (matrix, draw) => {
        const [start, end] = draw.range();
        return start < end && matrix.quantile(start, end, draw.index(end - start));
      },
      rangeCount: (matrix, draw) => matrix.rangeCount(...draw.range(), draw.symbol(), 2 ** 32),
      distinct: (matrix, draw) => matrix.distinct(...draw.range()),
      topK: (matrix, draw) => matrix.topK(...draw.range(), draw.integer()),
    },
  }),
  subject(HuffmanWaveletTree, {
    samples: () => each(SEQUENCES, TREES, (symbols, options) => HuffmanWaveletTree.from(symbols, options)),
    textOf: symbolsOf,
    queries: { ...RANKED_SEQUENCE, view: (tree) => tree.view() },
  }),
  subject(GmrSequence, {
    samples: () => each(SEQUENCES, VARIANTS, (symbols, options) => GmrSequence.from(symbols, options)),
    textOf: symbolsOf,
    queries: RANKED_SEQUENCE,
  }),
  subject(PartitionedSequence, {
    samples: () => each(SEQUENCES, VARIANTS, (symbols, options) => PartitionedSequence.from(symbols, options)),
    textOf: symbolsOf,
    queries: RANKED_SEQUENCE,
  }),
];
