import { defineConfig } from 'vitest/config';

const SLOW = '**/*.slow.test.ts';

export default defineConfig(({ mode }) => ({
  ssr: { resolve: { conditions: ['refrain-source'] } },
  test: {
    include: mode === 'slow' ? [SLOW] : ['{packages,tools}/*/test/**/*.test.ts'],
    exclude: mode === 'slow' ? ['**/node_modules/**'] : ['**/node_modules/**', SLOW],
    testTimeout: mode === 'slow' ? 1_800_000 : 120_000,
    hookTimeout: mode === 'slow' ? 1_800_000 : undefined,
    isolate: false,
    // The slow tests take gigabytes each.
    maxWorkers: mode === 'slow' ? 1 : '100%',
    globalSetup: './compile-kernels.ts',
  },
}));
