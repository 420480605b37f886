import type { IntArray, Structure } from '@refrain/core';
import { Lcsa, RelativeLzArray } from '@refrain/lcsa';
import { GrossiVitterSuffixArray, MakinenSuffixArray, RaoSuffixArray } from '@refrain/lcsa/classic';
import { suffixArray } from '@refrain/suffix-array';
import type { Driver } from '../drivers.js';
import { UINT32S } from '../protocol/formats.js';
import { TEXT_FILES } from '../sources.js';
import type { Catalog, Competitor, Question } from '../structures/catalog.js';
import { seededRandom, uniform } from '../workload/random.js';
import type { TextFile } from '../workload/text-file.js';

type Subject = IntArray & Structure;
type Source = Pick<TextFile, 'length' | 'read'>;

const SLICE_LENGTHS = [1, 4, 7, 16, 100];
const PEERS = ['csa_wt-1', 'csa_wt-2', 'csa_wt-4', 'csa_wt-8', 'csa_wt-rrr-8'];

const SDSL: Driver = {
  name: "sdsl's csa_wt",
  source: 'sdsl-arrays.cpp',
  libraries: ['sdsl', 'divsufsort', 'divsufsort64'],
  debianPackages: 'libsdsl-dev and libdivsufsort-dev',
};

/** An input is the n + 1 rows of the suffix array, and then the n bytes of the text, which sdsl needs too. */
function rowsAndText(source: Source): Uint32Array {
  const least = Math.max(...SLICE_LENGTHS);
  if (source.length < least) throw new RangeError(`the text must have at least ${least} bytes`);
  const text = source.read(0, source.length);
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

/** The queries list every row of every slice, so that times are for one cell. Longer slices are fewer. */
function slicesOf(cells: number): Question<Uint32Array, Uint32Array, Subject> {
  return {
    task: `cells-${cells}`,
    draw(input, count, random) {
      const starts = uniform(Math.ceil(count / Math.sqrt(cells)), rowsOf(input).length - cells + 1, random);
      const queries = new Uint32Array(starts.length * cells).map((_, at) => starts[(at / cells) | 0] + (at % cells));
      return { queries, answers: queries.map((row) => input[row]) };
    },
    answer(subject, rows, answers) {
      for (let at = 0; at < rows.length; at += cells) {
        if (cells === 1) answers[at] = subject.get(rows[at]);
        else answers.set(subject.slice(rows[at], rows[at] + cells), at);
      }
    },
  };
}

/** Slices of compressed suffix arrays. */
export const arrays: Catalog<Source, Uint32Array, Uint32Array, Subject> = {
  name: 'arrays',
  description: 'space, and ns a cell of random slices, of the compressed suffix arrays',
  example: 'source.txt --structure Lcsa-re-pair Lcsa-psi --only cells-7',
  sources: TEXT_FILES,
  unit: 'cell',
  units: (input) => rowsOf(input).length,
  plainBits: (input) => Math.ceil(Math.log2(rowsOf(input).length)),
  part: {
    name: 'Dictionary',
    bytes: (subject) => subject.space().parts.find(({ name }) => name === 'dictionary')?.bytes,
  },
  formats: { data: UINT32S, queries: UINT32S },
  driver: SDSL,
  buildRounds: 1,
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
  questions: SLICE_LENGTHS.map(slicesOf),
  rehearsal: { length: 2 ** 12, read: (start, end) => Uint8Array.from(uniform(end - start, 2, seededRandom(0))) },
  exercise(subject, _input, random) {
    const row = random(subject.length - 1);
    subject.get(row);
    subject.slice(row, row + 2);
  },
};
