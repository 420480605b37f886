import { compileKernels } from '../../compile-kernels.js';
import { KEEP_CONSTANTS, program } from '../../tsup.base.js';

// One CommonJS file with the layers inside starts far sooner than a chain of ES modules, and most commands are over
// in the time that loading takes. The package's `type` is what makes this file `main.js`. Every command scans
// all of it, so comments and indentation are left out.
export default () =>
  compileKernels(process.cwd()).then(() => ({
    ...program(),
    entry: {
      main: 'src/main.ts',
      worker: 'src/worker.ts',
      'build-thread': '../collection/src/node/build-thread.ts',
      'build-supervisor': '../collection/src/node/build-supervisor.ts',
    },
    format: ['cjs'],
    plugins: [KEEP_CONSTANTS],
    minifyWhitespace: true,
    noExternal: [/^@refrain\//],
    define: { 'import.meta.url': '__filename' },
  }));
