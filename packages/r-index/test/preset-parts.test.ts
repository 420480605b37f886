import { buildRuns } from '@refrain/construction';
import { extractorSuite, locatorSuite, PRESET_ENGINES } from '@refrain/testkit';
import { PRESET_PARTS } from '../src/index.js';

function subject(preset, part, options = {}) {
  const types = PRESET_PARTS[preset];
  return {
    build(text) {
      const runs = buildRuns(text);
      return types[part].from(runs, types.bwt.from(runs, options), options);
    },
  };
}

for (const [preset, engine] of PRESET_ENGINES) {
  locatorSuite(`the locator of ${preset} in ${engine}`, subject(preset, 'locator', { engine }));
  if (preset !== 'fast')
    extractorSuite(`the extractor of ${preset} in ${engine}`, subject(preset, 'extractor', { engine }));
}
locatorSuite('the subsampled locator', subject('compact', 'locator', { subsampling: 8 }));
