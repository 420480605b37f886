// One method of construction behind the peer protocol: `node refrain-construction.js METHOD [PRESET]`.
import { type Method, RunsBuilder } from '@refrain/construction';
import { type Preset, RIndex } from '@refrain/r-index';
import { TextFile } from '../workload/text-file.js';
import { serve } from './serve.js';
import { cpuSeconds, peakBytes } from './usage.js';

// The builders check the names.
const [method, preset] = process.argv.slice(2) as [Method, Preset?];

/** All that the last build gave. */
let arrays: ArrayLike<number>[] = [];

await serve({
  build(path) {
    const builder = new RunsBuilder({ method });
    for (const chunk of new TextFile(path).chunks()) builder.append(chunk);
    const runs = builder.finish();
    const bytes = preset ? RIndex.fromRuns(runs, { preset }).byteLength : 0;
    const { symbols, lengths, sentinelRun, firstPositions, lastPositions, bookmarkRows } = runs;
    arrays = [symbols, lengths, [sentinelRun], firstPositions, lastPositions, bookmarkRows];
    return { seconds: cpuSeconds(), peakBytes: peakBytes(), bytes, runs: lengths.length };
  },
  loadTask(name) {
    if (name !== 'runs') return undefined;
    return {
      pass: () => arrays.length,
      check(checksum) {
        for (const array of arrays) checksum.addEach(array);
      },
    };
  },
});
