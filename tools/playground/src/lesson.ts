// The tables and the steps of a backward search, in full, for a text that is short enough to draw.
import type { Range } from '@refrain/core';
import { suffixArray } from '@refrain/suffix-array';

/** Ends the text. It is no character, and sorts before them all. */
export const END = '';

export interface Row {
  /** Where the row's suffix starts in the text. */
  readonly position: number;
  /** The character before the suffix: the row's symbol in the Burrows-Wheeler transform. */
  readonly before: string;
  /** How many runs of the transform end above the row. */
  readonly run: number;
}

/** The rows [start, end) whose suffixes start with one more character of the pattern, counted from its end. */
export interface Step extends Range {
  readonly character: string;
  /** How many suffixes start with something smaller than `character`. */
  readonly smaller: number;
  /** The rows of the step before that have `character` before them. They lead to this step's rows, in order. */
  readonly sources: readonly number[];
}

export interface Lesson {
  readonly characters: readonly string[];
  readonly rows: readonly Row[];
  readonly runs: number;
  /** They stop with the first that has no row. */
  readonly steps: readonly Step[];
}

function symbolOf(character: string): number {
  return character.codePointAt(0) ?? -1;
}

function rowsOf(characters: readonly string[]): Row[] {
  const rows: Row[] = [];
  for (const position of suffixArray(Uint32Array.from(characters, symbolOf), { sentinel: true })) {
    const before = characters[position - 1] ?? END;
    const above = rows.at(-1);
    rows.push({ position, before, run: above ? above.run + Number(above.before !== before) : 0 });
  }
  return rows;
}

function stepBack(rows: readonly Row[], { start, end }: Range, character: string): Step {
  const holders = rows.flatMap(({ before }, row) => (before === character ? [row] : []));
  const smaller = rows.filter(({ before }) => symbolOf(before) < symbolOf(character)).length;
  const rank = (bound: number) => holders.filter((row) => row < bound).length;
  const sources = holders.slice(rank(start), rank(end));
  return { character, smaller, sources, start: smaller + rank(start), end: smaller + rank(end) };
}

/** A symbol here is a whole character, where an index would take each of its bytes. */
export function lessonOf(text: string, pattern: string): Lesson {
  const characters = [...text];
  const rows = rowsOf(characters);
  const steps: Step[] = [];
  for (const character of [...pattern].reverse()) {
    const range = steps.at(-1) ?? { start: 0, end: rows.length };
    if (range.start < range.end) steps.push(stepBack(rows, range, character));
  }
  return { characters, rows, runs: rows[rows.length - 1].run + 1, steps };
}
