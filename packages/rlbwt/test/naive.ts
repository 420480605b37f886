import { naiveBwt } from '@refrain/testkit';
import { runsOf } from '../src/index.js';

/** The runs of the BWT of `text`, from a naive suffix sort. */
export function runsFor(text) {
  const last = naiveBwt(text);
  return runsOf({
    symbols: text.constructor.from(last.filter((symbol) => symbol >= 0)),
    sentinelRow: last.indexOf(-1),
  });
}
