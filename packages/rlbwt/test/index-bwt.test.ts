import { ENGINES, goldenFile, indexBwtSuite, naiveRows, naiveRuns, sampleTexts, seededRandom } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { BlockBwt, MoveBwt, Rlbwt } from '../src/index.js';
import { runsFor } from './naive.js';

indexBwtSuite('Rlbwt', { build: (text) => Rlbwt.from(runsFor(text)), load: Rlbwt.fromBytes });
for (const engine of ENGINES) {
  indexBwtSuite(`MoveBwt in ${engine}`, {
    build: (text) => MoveBwt.from(runsFor(text), { engine, balance: 2 }),
    load: (bytes) => MoveBwt.fromBytes(bytes, { engine }),
  });
  indexBwtSuite(`BlockBwt in ${engine}`, {
    build: (text) => BlockBwt.from(runsFor(text), { engine }),
    load: (bytes) => BlockBwt.fromBytes(bytes, { engine }),
    golden: [goldenFile(import.meta.url, 'block-bwt-1')],
  });
}

it.each(sampleTexts())('finds the rows of a range of symbols in %s', (_, text) => {
  const [bwt, rows, random] = [MoveBwt.from(runsFor(text)), naiveRows(text), seededRandom(1)];
  const symbols = [0, ...text.subarray(0, 50), 2 ** 32 - 1];
  for (let round = 0; round < 30; round++) {
    const [first, last] = [0, 1].map(() => Math.max(0, symbols[random(symbols.length)] - random(2)));
    const inside = rows.flatMap((position, row) => (text[position] >= first && text[position] <= last ? [row] : []));
    const match = bwt.searchBetween(first, last);
    expect([match.start, match.end]).toEqual(inside.length > 0 ? [inside[0], inside.at(-1) + 1] : [0, 0]);
    const { run, steps } = match.toehold();
    if (inside.length > 0) expect(naiveRuns(text)[run].first - steps).toBe(rows[match.start]);
  }
});
