// A dozen processes, each of which builds an index.
import { expect, it } from 'vitest';
import { SMALL_GOALS } from '../src/scorecard/small.js';
import { scorecardSuite } from '../src/suites/scorecard.js';
import { syntheticDna } from '../src/workload/synthetic-dna.js';
import { scratchDirectory, textFile } from './scratch.js';

it('takes the rows of small that need no peer, each with its goal', async () => {
  const text = textFile(Buffer.concat([...syntheticDna(20_000, 1)]));
  const options = { only: ['small'], memoryLimit: '1G', rounds: 3, seed: 1 };
  const { rows } = await scorecardSuite.measure(text, options, scratchDirectory());
  const measures = rows.filter(({ ours }) => ours).map(({ input }) => input);
  expect(measures).toEqual([
    'size, small, beside the text, bytes a run',
    'locate, small, beside subsampled, ns',
    'build, small, in batches, two threads beside one, s',
  ]);
  expect(Object.keys(SMALL_GOALS)).toEqual(expect.arrayContaining(measures));
});
