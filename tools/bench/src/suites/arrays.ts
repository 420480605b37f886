import type { IntArray, Structure } from '@refrain/core';
import { Lcsa, RelativeLzArray } from '@refrain/lcsa';
import { GrossiVitterSuffixArray, MakinenSuffixArray, RaoSuffixArray } from '@refrain/lcsa/classic';
import { suffixArray } from '@refrain/suffix-array';
import type { Driver } from '../drivers.js';
import type { Catalog, Competitor } from '../structures/catalog.js';
import { readText, SLICES_OF_TEXTS, slicesOf, type TextSource } from '../structures/slices.js';
import { seededRandom, uniform } from '../workload/random.js';

type Subject = IntArray & Structure;

const SLICE_LENGTHS = [1, 4, 7, 16, 100];
const PEERS = ['csa_wt-1', 'csa_wt-2', 'csa_wt-4', 'csa_wt-8', 'csa_wt-rrr-8'];

const SDSL: Driver = {
  name: "sdsl's csa_wt",
  source: 'sdsl-arrays.cpp',
  libraries: ['sdsl', 'divsufsort', 'divsufsort64'],
  debianPackages: 'libsdsl-dev and libdivsufsort-dev',
};

/** An input is the n + 1 rows of the suffix array, and then the n bytes of the text, which sdsl needs too. */
function rowsAndText(source: TextSource): Uint32Array {
  const text = readText(source);
  const input = new Uint32Array(2 * text.length + 1);
  input.set(suffixArray(text, { sentinel: true }));
  input.set(text, text.length + 1);
  return input;
}

function rowsOf(input: Uint32Array): Uint32Array {
  return input.subarray(0, (input.length + 1) / 2);
}

function array(name: string, from: (sa: Uint32Array) => Subject): Competitor<Uint32Array, Subject> {
  return { name, peer: PEERS, build: (input) => from(rowsOf(input)) };
}

/** Slices of compressed suffix arrays. */
export const arrays: Catalog<TextSource, Uint32Array, Uint32Array, Subject> = {
  ...SLICES_OF_TEXTS,
  name: 'arrays',
  description: 'space, and ns a cell of random slices, of the compressed suffix arrays',
  example: 'source.txt --structure Lcsa-re-pair Lcsa-psi --only cells-7',
  unit: 'cell',
  units: (input) => rowsOf(input).length,
  plainBits: (input) => Math.ceil(Math.log2(rowsOf(input).length)),
  part: {
    name: 'Dictionary',
    bytes: (subject) => subject.space().parts.find(({ name }) => name === 'dictionary')?.bytes,
  },
  driver: SDSL,
  contests: [
    {
      input: 'SA',
      make: rowsAndText,
      queries: 2 ** 13,
      structures: [
        ...(['re-pair', 'psi', 'psi-0'] as const).flatMap((method) => [
          array(`Lcsa-${method}`, (sa) => Lcsa.from(sa, { method })),
          array(`Lcsa-${method}-plain`, (sa) => Lcsa.from(sa, { method, dictionary: 'plain' })),
        ]),
        array('RelativeLzArray', RelativeLzArray.from),
        array('MakinenSuffixArray', MakinenSuffixArray.from),
        array('GrossiVitterSuffixArray', GrossiVitterSuffixArray.from),
        array('RaoSuffixArray', RaoSuffixArray.from),
      ],
    },
  ],
  questions: SLICE_LENGTHS.map((length) => slicesOf(length, rowsOf)),
  rehearsal: { length: 2 ** 12, read: (start, end) => Uint8Array.from(uniform(end - start, 2, seededRandom(0))) },
};
