// The default index's inner loops. They run on the levels of the wavelet tree directly, with no check or call between
// one level and the next, so their speed does not depend on which other sequences the process has used.
//
//   children   for each inner node, four entries by digit: an inner node, times 4; or the complement of a code
//   leaves     for each code: │ path │ depth │ shift, which turns a position below the path into a row │
import type { Field, Symbols } from '@refrain/core';
import type { QuadView } from '@refrain/wavelet';
import type { StoredSequence } from './bwt.js';
import type { FirstColumn } from './first-column.js';
import { KmerTable } from './kmer-table.js';
import type { RangeSteps } from './steps.js';
import { WholeBwt } from './whole-bwt.js';

const PATH = 0;
const DEPTH = 1;
const SHIFT = 2;
const LEAF_WORDS = 3;

/** In a range that is shorter, the digits are counted directly, and its end needs no rank. */
const NEAR = 32;

/** A whole BWT in a wavelet tree of arity 4, over at least two codes. */
export class QuadBwt extends WholeBwt implements RangeSteps {
  private readonly kmers: KmerTable;
  private readonly levels: QuadView['levels'];
  private readonly children: Int32Array;
  private readonly leaves: Int32Array;

  constructor(first: FirstColumn, sequence: StoredSequence, sentinelRow: number, view: QuadView) {
    super(first, sequence, sentinelRow);
    const { paths, depths, starts } = view;
    this.levels = view.levels;
    this.children = new Int32Array(4 * Math.ceil((paths.length - 1) / 3));
    this.leaves = new Int32Array(LEAF_WORDS * paths.length);
    for (let code = 0, nodes = 1; code < paths.length; code++) {
      this.leaves.set([paths[code], depths[code], first.start(code) - starts[code]], LEAF_WORDS * code);
      for (let depth = 0, node = 0; depth < depths[code]; depth++) {
        const entry = node + ((paths[code] << (2 * depth)) >>> 30);
        this.children[entry] ||= depth + 1 < depths[code] ? 4 * nodes++ : ~code;
        node = this.children[entry];
      }
    }
    // Only forged digits lead to an unused child. It must end the descent all the same.
    this.children = this.children.map((child) => child || ~0);
    this.kmers = new KmerTable(this);
  }

  override lf(row: number): number {
    const { levels, children } = this;
    let place = this.placeOf(row);
    let node = 0;
    for (let depth = 0; node >= 0; depth++) {
      const level = levels[depth];
      const digit = level.digitAt(place);
      place = level.step(digit, place);
      node = children[node | digit];
    }
    return (place + this.leaves[LEAF_WORDS * ~node + SHIFT]) | 0;
  }

  /** The last k symbols are looked up in the table of k-mers. */
  find(pattern: Symbols, rows: Uint32Array): void {
    const end = this.kmers.start(pattern, rows);
    const { levels, leaves } = this;
    const { alphabet } = this.first;
    let from = rows[0] | 0;
    let to = rows[1] | 0;
    for (let i = end - 1; i >= 0 && from < to; i--) {
      const leaf = LEAF_WORDS * alphabet.codeOf(pattern[i]);
      if (leaf < 0) {
        to = from;
        break;
      }
      from = this.placeOf(from);
      to = this.placeOf(to);
      for (
        let depth = 0, path = leaves[leaf + PATH], steps = leaves[leaf + DEPTH];
        depth < steps;
        depth++, path <<= 2
      ) {
        const level = levels[depth];
        const below = level.step(path >>> 30, from);
        to = to - from < NEAR ? (below + level.countNear(path >>> 30, from, to)) | 0 : level.step(path >>> 30, to);
        from = below;
      }
      from = (from + leaves[leaf + SHIFT]) | 0;
      to = (to + leaves[leaf + SHIFT]) | 0;
    }
    rows[0] = from;
    rows[1] = to;
  }

  split(start: number, end: number, ranges: Int32Array, filled: number): number {
    return this.splitNode(0, 0, this.placeOf(start), this.placeOf(end), ranges, filled);
  }

  private splitNode(
    depth: number,
    node: number,
    start: number,
    end: number,
    ranges: Int32Array,
    filled: number,
  ): number {
    const level = this.levels[depth];
    // The digit at `start` comes first, as it is often the only one.
    const firstDigit = level.digitAt(start);
    let at = filled;
    for (let turn = 0, left = end - start; left > 0 && turn < 4; turn++) {
      const digit = firstDigit ^ turn;
      if (turn > 0 && end - start < NEAR && level.countNear(digit, start, end) === 0) continue;
      const from = level.step(digit, start);
      const to = end - start < NEAR ? from + level.countNear(digit, start, end) : level.step(digit, end);
      if (from === to) continue;
      left -= to - from;
      const child = this.children[node | digit];
      if (child >= 0) {
        at = this.splitNode(depth + 1, child, from, to, ranges, at);
      } else {
        ranges[at++] = from + this.leaves[LEAF_WORDS * ~child + SHIFT];
        ranges[at++] = to + this.leaves[LEAF_WORDS * ~child + SHIFT];
      }
    }
    return at;
  }

  protected override derived(): Record<string, Field> {
    return { children: this.children, leaves: this.leaves, kmers: this.kmers.ranges };
  }
}
