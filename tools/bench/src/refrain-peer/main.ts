// Refrain's index and suffix sorting behind the peer protocol: `node refrain-peer.js [VARIANT]`.
import type { SpaceReport } from '@refrain/core';
import { buildVariant, type MeasuredIndex } from '../index-variants.js';
import { TextFile } from '../workload/text-file.js';
import { exerciseOtherIndexes } from './exercise.js';
import { serve } from './serve.js';
import { loadTask } from './tasks.js';
import { cpuSeconds, peakBytes } from './usage.js';

const variant = process.argv[2] ?? 'balanced';

let index: MeasuredIndex | undefined;
let exercised = false;

const partOf = (space: SpaceReport | undefined, name: string) => space?.parts.find((part) => part.name === name);

await serve({
  build(path) {
    index = buildVariant(variant, new TextFile(path).chunks());
    const costs = { seconds: cpuSeconds(), peakBytes: peakBytes(), bytes: index.byteLength, runs: index.runs };
    const space = index.space?.();
    return {
      ...costs,
      searchBytes: partOf(partOf(space, 'bwt'), 'lf')?.bytes,
      locateBytes: partOf(partOf(space, 'locator'), 'phi')?.bytes,
    };
  },
  loadTask(name, path) {
    if (index && !exercised) {
      exerciseOtherIndexes();
      exercised = true;
    }
    return loadTask(name, path, index);
  },
});
