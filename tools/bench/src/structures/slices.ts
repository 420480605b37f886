import type { IntArray } from '@refrain/core';
import { UINT32S } from '../protocol/formats.js';
import { TEXT_FILES } from '../sources.js';
import { type Random, uniform } from '../workload/random.js';
import type { TextFile } from '../workload/text-file.js';
import type { Question } from './catalog.js';

export type Cells = Pick<IntArray, 'length' | 'get'> & {
  readonly byteLength: number;
  slice(start: number, end: number): ArrayLike<number>;
};

export type TextSource = Pick<TextFile, 'length' | 'read'>;

const LONGEST_SLICE = 100;

/** The whole text, which must be long enough for every slice. */
export function readText(source: TextSource): Uint8Array {
  if (source.length < LONGEST_SLICE) throw new RangeError(`the text must have at least ${LONGEST_SLICE} bytes`);
  return source.read(0, source.length);
}

/** What the catalogs share whose structures hold an array of a text's. */
export const SLICES_OF_TEXTS = {
  sources: TEXT_FILES,
  formats: { data: UINT32S, queries: UINT32S },
  buildRounds: 1,
  exercise(subject: Cells, _input: Uint32Array, random: Random): void {
    const row = random(subject.length - 1);
    subject.get(row);
    subject.slice(row, row + 2);
  },
};

/** The queries list every cell of every slice, so that times are for one cell. Longer slices are fewer. */
export function slicesOf(
  length: number,
  cellsOf: (input: Uint32Array) => Uint32Array,
): Question<Uint32Array, Uint32Array, Cells> {
  return {
    task: `cells-${length}`,
    draw(input, count, random) {
      const cells = cellsOf(input);
      const starts = uniform(Math.ceil(count / Math.sqrt(length)), cells.length - length + 1, random);
      const queries = new Uint32Array(starts.length * length).map((_, at) => starts[(at / length) | 0] + (at % length));
      return { queries, answers: queries.map((row) => cells[row]) };
    },
    answer(subject, rows, answers) {
      for (let at = 0; at < rows.length; at += length) {
        if (length === 1) answers[at] = subject.get(rows[at]);
        else answers.set(subject.slice(rows[at], rows[at] + length), at);
      }
    },
  };
}
