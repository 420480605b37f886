import { buildRuns } from '@refrain/construction';
import { extractorSuite, locatorSuite } from '@refrain/testkit';
import { PRESET_PARTS, PRESETS } from '../src/index.js';

function subject(preset, part, options = {}) {
  const types = PRESET_PARTS[preset];
  return {
    build(text) {
      const runs = buildRuns(text);
      return types[part].from(runs, types.bwt.from(runs, options), options);
    },
  };
}

for (const preset of PRESETS) locatorSuite(`the locator of ${preset}`, subject(preset, 'locator'));
locatorSuite('the subsampled locator', subject('compact', 'locator', { subsampling: 8 }));
for (const preset of ['compact', 'balanced'])
  extractorSuite(`the extractor of ${preset}`, subject(preset, 'extractor'));
