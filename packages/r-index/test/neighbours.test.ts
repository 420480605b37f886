import assert from 'node:assert/strict';
import { buildRuns } from '@refrain/construction';
import {
  conformance,
  goldenFile,
  mutatedCopies,
  naiveLcp,
  naiveRows,
  probes,
  refusesOutside,
  seededRandom,
  textInputs,
  upTo,
} from '@refrain/testkit';
import { expect, it } from 'vitest';
import { SuffixNeighbours } from '../src/index.js';

const neighboursSuite = conformance({
  name: 'the neighbours of suffixes',
  ...textInputs,
  check(neighbours, text) {
    const rows = naiveRows(text);
    const cell = (row) => rows.at(row % rows.length);
    const lcp = (row) => naiveLcp(text, cell(row - 1), cell(row));
    const random = seededRandom(1);
    assert.equal(neighbours.length, text.length);
    for (const row of probes(rows.length, 300, random)) {
      const position = rows[row];
      const steps = upTo(neighbours.span);
      assert.deepEqual([neighbours.phi(position), neighbours.phiInverse(position)], [cell(row - 1), cell(row + 1)]);
      assert.deepEqual(
        [...neighbours.cellsBefore(position)],
        steps.map((j) => cell(row - 1 - j)),
      );
      assert.deepEqual(
        [...neighbours.cellsAfter(position)],
        steps.map((j) => cell(row + 1 + j)),
      );
      assert.deepEqual(
        [...neighbours.lcpBefore(position)],
        steps.map((j) => lcp(row - j)),
      );
      const some = steps.slice(0, row % 2 ? undefined : random(neighbours.span));
      assert.deepEqual(
        [...neighbours.lcpAfter(position, some.length)],
        some.map((j) => lcp(row + 1 + j)),
      );
    }
  },
  checkRefusals(neighbours) {
    refusesOutside(neighbours.length + 1, (position) => neighbours.phi(position));
    refusesOutside(neighbours.span + 1, (count) => neighbours.cellsAfter(0, count));
    assert.throws(() => SuffixNeighbours.from('a', { span: 0 }), RangeError);
  },
});

for (const span of [1, 3, 8]) {
  neighboursSuite(`SuffixNeighbours with a span of ${span}`, {
    build: (text) => SuffixNeighbours.from(text, { span }),
    load: SuffixNeighbours.fromBytes,
    golden: span === 3 ? [goldenFile(import.meta.url, 'suffix-neighbours-1')] : [],
  });
}

it('takes O(rs) words', () => {
  const runs = buildRuns(mutatedCopies(300, 2000, 0, 1));
  for (const span of [1, 4, 16]) {
    expect(SuffixNeighbours.fromRuns(runs, { span }).byteLength / (runs.lengths.length * span)).toBeLessThan(24);
  }
});
