import { defineConfig } from 'vitest/config';

// These tests open the built page in Chromium, so `pnpm test` leaves them out.
export default defineConfig({
  test: {
    include: ['test/browser/*.browser.ts'],
    testTimeout: 600_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 180_000 } },
    fileParallelism: false,
  },
});
