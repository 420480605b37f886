import type { Text } from '@refrain/core';
import { toSymbols } from '@refrain/core/internal';
import { SENTINEL_HEAD } from './coded-runs.js';
import { imageIndex, type RunRanks } from './run-ranks.js';
import type { BwtMatch, Toehold } from './searchable-bwt.js';

/** Backward search by rank (GNP §2.5), keeping a toehold (GNP Lemma 2). */
export class RankMatch implements BwtMatch {
  private constructor(
    private readonly parts: RunRanks,
    readonly start: number,
    readonly end: number,
    /** The toehold's run, as its head and its place in `images`. Only `toehold` pays for the select. */
    private readonly toeholdHead: number,
    private readonly toeholdImage: number,
    private readonly steps: number,
  ) {}

  /** The match of the empty string. */
  static all(parts: RunRanks, rows: number): RankMatch {
    const head = parts.heads.get(0);
    return new RankMatch(parts, 0, rows, head, parts.runsBefore[head], 0);
  }

  prepend(prefix: Text): RankMatch {
    const symbols = toSymbols('pattern', prefix);
    const { parts } = this;
    const { alphabet, heads, starts, images } = parts;
    let { start, end, toeholdHead, toeholdImage, steps } = this;
    for (let i = symbols.length - 1; i >= 0 && start < end; i--, steps++) {
      const head = alphabet.codeOf(symbols[i]) + 1;
      if (head === SENTINEL_HEAD) return this.none();
      const firstRun = starts.predecessor(start);
      const lastRun = end - start === 1 ? firstRun : starts.predecessor(end - 1);
      const firstHasHead = heads.get(firstRun) === head;
      if (firstRun === lastRun && !firstHasHead) return this.none();

      const firstImage = imageIndex(parts, head, firstRun);
      const newStart = images.get(firstImage) + (firstHasHead ? start - starts.get(firstRun) : 0);
      if (firstRun === lastRun) {
        end = newStart + (end - start);
      } else {
        const inLastRun = heads.get(lastRun) === head ? end - starts.get(lastRun) : 0;
        end = images.get(imageIndex(parts, head, lastRun)) + inLastRun;
      }
      start = newStart;
      if (firstHasHead) continue;
      toeholdHead = head;
      toeholdImage = firstImage;
      steps = 0;
    }
    return start < end ? new RankMatch(parts, start, end, toeholdHead, toeholdImage, steps) : this.none();
  }

  toehold(): Toehold {
    const { heads, runsBefore } = this.parts;
    return { run: heads.select(this.toeholdHead, this.toeholdImage - runsBefore[this.toeholdHead]), steps: this.steps };
  }

  private none(): RankMatch {
    return new RankMatch(this.parts, 0, 0, SENTINEL_HEAD, 0, 0);
  }
}
