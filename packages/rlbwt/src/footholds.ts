import { leadOf, lowStartOf, offsetIn, scan, targetOf } from './move/steps.js';
import type { Phrases } from './phrases.js';
import type { Foothold } from './searchable-bwt.js';

/**
 * A row within `distance` of `row`, which lies in `phrase`, whose cell is known, if `distance` steps of LF find one.
 *
 * Rows of one run stay neighbours under LF, and their cells all fall by 1. So the rows around `row` are followed until
 * a run starts among them, and its sample gives the cell of the row that landed there.
 */
export function footholdNear(parts: Phrases, from: number, row: number, distance: number): Foothold | undefined {
  const { cells, offsetBits, offsets, labelBits } = parts.lf;
  let phrase = from | 0;
  let low = row | 0;
  for (let taken = 0; taken <= distance; taken++) {
    const before = offsetIn(cells, labelBits, phrase, low);
    if (before <= distance || offsetIn(cells, labelBits, phrase + 1, low) >= -distance) {
      const run = runNear(parts, phrase, before, distance);
      if (run?.index === parts.runStarts.ones) return undefined;
      if (run) return { row: row + run.ahead, run: run.index, steps: 0 - taken };
    }
    const target = targetOf(cells, offsetBits, phrase);
    low = (((low + leadOf(cells, offsetBits, offsets, phrase, target)) | 0) + lowStartOf(cells, target)) | 0;
    phrase = scan(cells, labelBits, target, low);
  }
  return undefined;
}

/** The run that starts nearest to the row `offset` into `phrase`, and how far ahead, if that is within `distance`. */
function runNear({ lf, runStarts }: Phrases, phrase: number, offset: number, distance: number) {
  const here = lf.start(phrase) + offset;
  const next = runStarts.nextOne(phrase + 1);
  const before = here - lf.start(runStarts.previousOne(phrase));
  const after = lf.start(next < 0 ? lf.count : next) - here;
  if (Math.min(before, after) > distance) return undefined;
  const following = runStarts.rank1(phrase + 1);
  return before <= after ? { index: following - 1, ahead: 0 - before } : { index: following, ahead: after };
}
