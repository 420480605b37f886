import type { Integers, Symbols, Text } from '@refrain/core';
import { checkRange, integerArray, toSymbols } from '@refrain/core/toolkit';
import { SENTINEL_HEAD } from './coded-runs.js';
import { matchAndRank, type RunRanks, runAndStart } from './run-ranks.js';
import type { LongestMatch, Toehold } from './searchable-bwt.js';

/** The cells that `RankMatch#write` fills. */
const CELLS = 5;

/** Backward search by rank (GNP §2.5), keeping a toehold (GNP Lemma 2). */
export class RankMatch implements LongestMatch {
  private constructor(
    private readonly parts: RunRanks,
    readonly start: number,
    readonly end: number,
    /** The toehold's run, as its head and its place in `images`. Only `toehold` pays for the select. */
    private readonly toeholdHead: number,
    private readonly toeholdImage: number,
    private readonly steps: number,
    readonly stop = 0,
  ) {}

  /** The match of the empty string. */
  static all(parts: RunRanks, rows: number): RankMatch {
    const head = parts.heads.get(0);
    return new RankMatch(parts, 0, rows, head, parts.runsBefore[head], 0);
  }

  prepend(prefix: Text): RankMatch {
    const symbols = toSymbols('pattern', prefix);
    return this.reach(symbols, 0, symbols.length).whole();
  }

  /** This match if it reached the start of its string, and else that of none. */
  whole(): RankMatch {
    return this.stop === 0 ? this : new RankMatch(this.parts, 0, 0, SENTINEL_HEAD, 0, 0);
  }

  get isEmpty(): boolean {
    return this.start === this.end;
  }

  cellsFor(count: number): Integers {
    return integerArray(CELLS * count, this.end);
  }

  /** The first cell is never 0. */
  write(cells: Integers, entry: number): void {
    cells.set([this.steps + 1, this.start, this.end, this.toeholdHead, this.toeholdImage], CELLS * entry);
  }

  read(cells: Integers, entry: number): RankMatch | undefined {
    const at = CELLS * entry;
    if (cells[at] === 0) return undefined;
    return new RankMatch(this.parts, cells[at + 1], cells[at + 2], cells[at + 3], cells[at + 4], cells[at] - 1);
  }

  reach(symbols: Symbols, from: number, to: number): RankMatch {
    checkRange(from, to, symbols.length);
    const { parts } = this;
    const { alphabet, images, runsBefore } = parts;
    let { start, end, toeholdHead, toeholdImage, steps } = this;
    let i = to - 1;
    for (; i >= from && start < end; i--, steps++) {
      const head = alphabet.codeOf(symbols[i]) + 1;
      if (head === SENTINEL_HEAD) break;

      // Only the empty string has row 0. Its range holds every run, so a step from it needs no search.
      let firstImage = runsBefore[head];
      let firstHasHead = false;
      if (start === 0) {
        start = images.get(firstImage);
        end = images.get(runsBefore[head + 1]);
      } else {
        const first = runAndStart(parts, start);
        const firstRun = first[0] >>> 0;
        const intoFirst = start - first[1];
        const last = end - start === 1 ? first : runAndStart(parts, end - 1);
        const lastRun = last[0] >>> 0;
        const intoLast = end - last[1];

        const atFirst = matchAndRank(parts, head, firstRun);
        firstHasHead = atFirst[0] === 1;
        firstImage += atFirst[1];
        const image = images.get(firstImage);
        const newStart = image + intoFirst * atFirst[0];
        const atLast = lastRun === firstRun ? atFirst : matchAndRank(parts, head, lastRun);
        const lastImage = runsBefore[head] + atLast[1];
        const newEnd = (lastImage === firstImage ? image : images.get(lastImage)) + intoLast * atLast[0];
        if (newStart >= newEnd) break;
        start = newStart;
        end = newEnd;
      }
      if (firstHasHead) continue;
      toeholdHead = head;
      toeholdImage = firstImage;
      steps = 0;
    }
    return new RankMatch(parts, start, end, toeholdHead, toeholdImage, steps, i + 1);
  }

  toehold(): Toehold {
    const { heads, runsBefore } = this.parts;
    return { run: heads.select(this.toeholdHead, this.toeholdImage - runsBefore[this.toeholdHead]), steps: this.steps };
  }
}
