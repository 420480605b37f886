import { InverseSuffixArrayBlockTree, LcpBlockTree, SuffixArrayBlockTree, TextBlockTree } from '@refrain/block-tree';
import { inverseSuffixArray, lcpArray, suffixArray } from '@refrain/suffix-array';
import type { Catalog, Contest } from '../structures/catalog.js';
import { type Cells, readText, SLICES_OF_TEXTS, slicesOf, type TextSource } from '../structures/slices.js';
import { seededRandom, uniform } from '../workload/random.js';

const ARITIES = [2, 4, 16];

// An input is r, then n, then the n bytes of the text, then the cells that a tree must give.
const HEADER = 2;
const textOf = (input: Uint32Array) => Uint8Array.from(input.subarray(HEADER, HEADER + input[1]));
const cellsOf = (input: Uint32Array) => input.subarray(HEADER + input[1]);

function countRuns(text: Uint8Array, sa: Uint32Array): number {
  const symbolAt = (row: number) => (sa[row] === 0 ? -1 : text[sa[row] - 1]);
  let runs = 1;
  for (let row = 1; row < sa.length; row++) if (symbolAt(row) !== symbolAt(row - 1)) runs++;
  return runs;
}

function contest(
  input: string,
  plainCells: (text: Uint8Array, sa: Uint32Array) => ArrayLike<number>,
  from: (text: Uint8Array, options: { arity: number }) => Cells,
): Contest<TextSource, Uint32Array, Cells> {
  return {
    input,
    make(source) {
      const text = readText(source);
      const sa = suffixArray(text, { sentinel: true });
      const cells = plainCells(text, sa);
      const data = new Uint32Array(HEADER + text.length + cells.length);
      data.set([countRuns(text, sa), text.length]);
      data.set(text, HEADER);
      data.set(cells, HEADER + text.length);
      return data;
    },
    queries: 2 ** 16,
    structures: ARITIES.map((arity) => ({ name: `${input}-${arity}`, build: (data) => from(textOf(data), { arity }) })),
  };
}

function textCells(text: Uint8Array, options: { arity: number }): Cells {
  const tree = TextBlockTree.from(text, options);
  const { length, byteLength } = tree;
  return { length, byteLength, get: (i) => tree.get(i), slice: (start, end) => tree.extract(start, end) };
}

/** Cells and slices of the four block trees. */
export const blockTrees: Catalog<TextSource, Uint32Array, Uint32Array, Cells> = {
  ...SLICES_OF_TEXTS,
  name: 'block-trees',
  description: 'space, and ns a cell of random slices, of the block trees over the text, SA, ISA and LCP',
  example: 'genomes.txt --structure text-4 SA-4 SA-16',
  unit: 'run',
  units: (input) => input[0],
  contests: [
    contest('text', (text) => text, textCells),
    contest('SA', (_, sa) => sa, SuffixArrayBlockTree.from),
    contest('ISA', (_, sa) => inverseSuffixArray(sa), InverseSuffixArrayBlockTree.from),
    contest('LCP', lcpArray, LcpBlockTree.from),
  ],
  questions: [1, 100].map((length) => slicesOf(length, cellsOf)),
  rehearsal: {
    length: 2 ** 13,
    read(start, end) {
      const unit = uniform(64, 4, seededRandom(0));
      return new Uint8Array(end - start).map((_, i) => unit[(start + i) % unit.length]);
    },
  },
};
