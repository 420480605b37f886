import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const PROGRAM = fileURLToPath(new URL('compare-load.mjs', import.meta.url));

// Vitest resolves the packages to their source, and the linked entries exist only once they are built.
test.each(['import', 'require'])('the built entries that only load answer as the main ones do, by %s', (how) => {
  const { status, stderr } = spawnSync(process.execPath, [PROGRAM, how], { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
