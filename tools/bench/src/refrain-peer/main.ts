// Refrain's index and suffix sorting behind the peer protocol: `node refrain-peer.js [VARIANT]`.
import { buildVariant, type MeasuredIndex } from '../index-variants.js';
import { TextFile } from '../workload/text-file.js';
import { exerciseOtherIndexes } from './exercise.js';
import { serve } from './serve.js';
import { loadTask } from './tasks.js';
import { cpuSeconds, peakBytes } from './usage.js';

const variant = process.argv[2] ?? 'balanced';

let index: MeasuredIndex | undefined;
let exercised = false;

await serve({
  build(path) {
    index = buildVariant(variant, new TextFile(path).chunks());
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
