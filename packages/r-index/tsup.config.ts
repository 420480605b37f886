import type { Options } from 'tsup';
import { linkEntry } from '../../link-entry.js';
import { library } from '../../tsup.base.js';

export default {
  ...library('src/index.ts', 'src/load/index.ts'),
  esbuildPlugins: [linkEntry('src/load/index.ts')],
} satisfies Options;
