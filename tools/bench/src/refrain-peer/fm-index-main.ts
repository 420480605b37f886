// An `FmIndex` behind the peer protocol: `node refrain-fm-index.js [STRATEGY]`.
import { readFileSync } from 'node:fs';
import { FmIndex, type Strategy } from '@refrain/fm-index';
import { alphabets } from '../suites/alphabets.js';
import { serve } from './serve.js';
import { exerciseAll } from './structure.js';
import { loadTask } from './tasks.js';
import { cpuSeconds, peakBytes } from './usage.js';

// The index checks the name.
const strategy = process.argv[2] as Strategy | undefined;

let index: FmIndex | undefined;
let exercised = false;

await serve({
  build(path) {
    index = FmIndex.from(readFileSync(path), { strategy });
    return { seconds: cpuSeconds(), peakBytes: peakBytes(), bytes: index.byteLength };
  },
  loadTask(name, path) {
    if (!exercised) exerciseAll({ ...alphabets, contests: alphabets.contests.slice(1, 2) });
    exercised = true;
    return loadTask(name, path, index);
  },
});
