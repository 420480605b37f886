// Builds and packs the named packages with all that they depend on, or else every package: `pnpm tarballs [NAME...]`.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './shell.js';
import { ROOT, readPackages, SCOPE, withDependencies } from './workspace.js';

const all = readPackages();
const asked = process.argv.slice(2).map((name) => name.replace(SCOPE, ''));
const unknown = asked.find((name) => !all.some((one) => one.name === name));
if (unknown !== undefined) {
  console.error(`There is no package named ${unknown}; there are ${all.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

const chosen = asked.length > 0 ? withDependencies(asked, all) : all;
const filters = chosen.map(({ manifest }) => `--filter=${manifest.name}`);
console.error(`Building and packing ${chosen.map(({ name }) => name).join(', ')}`);
run(ROOT, ['pnpm', 'build', ...filters]);

// Tarballs of earlier versions would match the pattern that is printed below.
const folder = join(ROOT, 'tarballs', asked.join('+'));
const stale = existsSync(folder) ? readdirSync(folder).filter((name) => /^refrain-.*\.tgz$/.test(name)) : [];
for (const name of stale) rmSync(join(folder, name));
run(ROOT, ['pnpm', ...filters, 'pack', '--pack-destination', folder]);

const quoted = /^[\w/.+-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
console.log(`npm install ${quoted}/*.tgz`);
