// Installs the built packages as a user would, outside the checkout: `pnpm check:install [PART...]`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkGitInstall } from './checks/git.js';
import { rehearseRelease } from './checks/release.js';
import { checkRuntimes } from './checks/runtimes.js';
import { checkSizes } from './checks/sizes.js';
import { checkTarballs } from './checks/tarballs.js';

const PARTS = new Map<string, (scratch: string) => void | Promise<void>>([
  ['tarballs', checkTarballs],
  ['runtimes', checkRuntimes],
  ['sizes', checkSizes],
  ['git', checkGitInstall],
  ['release', rehearseRelease],
]);

const asked = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
const parts = asked.map((name) => {
  const part = PARTS.get(name);
  if (part) return part;
  console.error(`There is no part named ${name}; there are ${[...PARTS.keys()].join(', ')}.`);
  return process.exit(2);
});

// After a failure the folder stays, to be looked into.
const scratch = mkdtempSync(join(tmpdir(), 'refrain-install-'));
for (const part of parts) await part(scratch);
rmSync(scratch, { recursive: true });
