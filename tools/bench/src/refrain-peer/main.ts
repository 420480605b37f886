// Refrain's index and suffix sorting behind the peer protocol: `node refrain-peer.js [PRESET]`.
import { type Preset, type RIndex, RIndexBuilder } from '@refrain/r-index';
import { TextFile } from '../workload/text-file.js';
import { exerciseOtherIndexes } from './exercise.js';
import { serve } from './serve.js';
import { loadTask } from './tasks.js';
import { cpuSeconds, peakBytes } from './usage.js';

// The builder checks the name.
const preset = process.argv[2] as Preset | undefined;

let index: RIndex | undefined;
let exercised = false;

await serve({
  build(path) {
    const builder = new RIndexBuilder({ preset });
    for (const chunk of new TextFile(path).chunks()) builder.append(chunk);
    index = builder.finish();
    return { seconds: cpuSeconds(), peakBytes: peakBytes(), bytes: index.byteLength, runs: index.runs };
  },
  loadTask(name, path) {
    if (index && !exercised) {
      exerciseOtherIndexes();
      exercised = true;
    }
    return loadTask(name, path, index);
  },
});
