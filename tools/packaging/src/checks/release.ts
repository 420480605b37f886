import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tryCommand } from '../command.js';
import { tryLibraries } from '../consumer.js';
import { newProject, run, step } from '../shell.js';
import { tarballName } from '../tarballs.js';
import { entriesOf, ROOT, readManifest, readPackages, SCOPE } from '../workspace.js';

function changesetsIn(root: string): string[] {
  return readdirSync(join(root, '.changeset')).filter((name) => name.endsWith('.md'));
}

/** Takes the steps of docs/releases.md in a clone of the last commit. Publishing is a dry run, and offline. */
export function rehearseRelease(scratch: string): void {
  const clone = join(scratch, 'release');
  run(scratch, ['git', 'clone', ROOT, clone]);
  if (changesetsIn(clone).length === 0) {
    console.log('There is no changeset, and so no release to rehearse.');
    return;
  }
  run(clone, ['pnpm', 'install', '--frozen-lockfile']);

  run(clone, ['pnpm', 'release:version']);
  const { version } = readManifest(clone);
  const packages = readPackages(clone);
  step(`the changesets make every package ${version}, with a changelog`, () => {
    ok(version !== readManifest(ROOT).version, 'the version has not moved');
    deepStrictEqual(changesetsIn(clone), []);
    for (const { name, manifest } of packages) {
      strictEqual(manifest.version, version);
      ok(readFileSync(join(clone, 'packages', name, 'CHANGELOG.md'), 'utf8').includes(`## ${version}\n`), name);
    }
    run(clone, ['pnpm', 'install', '--frozen-lockfile']);
    const written = packages.flatMap(({ name }) => [`packages/${name}/CHANGELOG.md`, `packages/${name}/package.json`]);
    run(clone, ['pnpm', 'exec', 'biome', 'ci', 'package.json', ...written]);
  });

  step('the tarballs of that version install together', () => {
    run(clone, ['pnpm', 'tarballs']);
    const project = newProject(join(scratch, 'released'));
    run(project, ['npm', 'install', ...packages.map((one) => join(clone, 'tarballs', tarballName(one)))]);
    strictEqual(run(project, [join(project, 'node_modules/.bin/refrain'), '--version']), `${version}\n`);
    tryCommand(project);
    tryLibraries(
      project,
      packages.flatMap(entriesOf).map((entry) => SCOPE + entry),
    );
  });

  step('a dry run would publish those packages and no other', () => {
    // Without --force, the registry is asked which versions it has.
    const flags = ['--dry-run', '--force', '--no-git-checks', '--config.offline=true'];
    const output = run(clone, ['pnpm', '--recursive', 'publish', ...flags]);
    deepStrictEqual(
      output.match(/(?<=^\+ )\S+/gm)?.sort(),
      packages.map(({ manifest }) => `${manifest.name}@${version}`).sort(),
    );
  });
}
