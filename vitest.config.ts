import { defineConfig } from 'vitest/config';

const SLOW = '**/*.slow.test.ts';
const ALL = '{packages,tools}/*/test/**/*.test.ts';

/** The longest of the other files. `pnpm test` leaves them to `pnpm test:long`; a plain `vitest` runs both. */
const LONG = [
  'packages/block-tree/test/block-trees.test.ts',
  'packages/cli/test/{small,threads-and-shards}.test.ts',
  'packages/collection/test/threads.test.ts',
  'packages/construction/test/blockwise-large.test.ts',
  'packages/fm-index/test/{fm-index,matches,suffix-tree}.test.ts',
  'packages/r-index/test/{chunked,large-tables,reads,small-indexes,small-large}.test.ts',
  'packages/rlbwt/test/{block-encodings,index-bwt}.test.ts',
  'packages/rlcfg-cst/test/suffix-tree.test.ts',
  'tools/packaging/test/api.test.ts',
];

const INCLUDED: Record<string, string[]> = { slow: [SLOW], long: LONG };
const EXCLUDED: Record<string, string[]> = { slow: [], quick: [SLOW, ...LONG] };

export default defineConfig(({ mode }) => ({
  ssr: { resolve: { conditions: ['refrain-source'] } },
  test: {
    include: INCLUDED[mode] ?? [ALL],
    exclude: ['**/node_modules/**', ...(EXCLUDED[mode] ?? [SLOW])],
    testTimeout: mode === 'slow' ? 1_800_000 : 120_000,
    hookTimeout: mode === 'slow' ? 1_800_000 : undefined,
    isolate: false,
    // The slow tests take gigabytes each.
    maxWorkers: mode === 'slow' ? 1 : '100%',
    globalSetup: './compile-kernels.ts',
  },
}));
