// One analysis behind the peer protocol: `node refrain-analysis.js NAME [TAU]`. Its result is the answer's `bytes`.
import { ANALYSES } from './analyses.js';
import { serve } from './serve.js';
import { cpuSeconds, peakBytes } from './usage.js';

const [name, tau] = process.argv.slice(2);

await serve({
  build(path) {
    const bytes = ANALYSES[name](path, tau === undefined ? undefined : Number(tau));
    return { seconds: cpuSeconds(), peakBytes: peakBytes(), bytes };
  },
  loadTask: () => undefined,
});
