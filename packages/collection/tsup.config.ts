import type { Options } from 'tsup';
import { compileKernels } from '../../compile-kernels.js';
import { linkEntry } from '../../link-entry.js';
import { library } from '../../tsup.base.js';

await compileKernels(process.cwd());

export default {
  ...library(
    'src/index.ts',
    'src/load/index.ts',
    'src/report/index.ts',
    'src/node/index.ts',
    'src/node/worker.ts',
    'src/node/build-thread.ts',
    'src/node/build-supervisor.ts',
  ),
  esbuildPlugins: [linkEntry('src/load/index.ts')],
  // A pool finds its worker from here. CommonJS has no `import.meta`, and `createRequire` takes a path as well.
  esbuildOptions(options, { format }) {
    if (format === 'cjs') options.define = { ...options.define, 'import.meta.url': '__filename' };
  },
} satisfies Options;
