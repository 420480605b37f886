import { deepStrictEqual, ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tryCommand } from '../command.js';
import { lintTarball, tryLibraries, tryTypes } from '../consumer.js';
import { newProject, run, step } from '../shell.js';
import { entriesOf, ROOT, readManifest, readPackages, SCOPE } from '../workspace.js';
import { checkTreeShaking } from './sizes.js';

const PREFIX = 'refrain/';

/** `npm install git+file://…` of the last commit gives the command and the libraries. */
export function checkGitInstall(scratch: string): void {
  const packages = readPackages();
  step("the root's dependencies are those that the packages have outside", () => {
    const needs = packages.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}));
    const outside = needs.filter(([name]) => !name.startsWith(SCOPE));
    deepStrictEqual(readManifest(ROOT).dependencies, Object.fromEntries(outside));
  });

  const project = newProject(join(scratch, 'git'));
  const commit = run(ROOT, ['git', 'rev-parse', 'HEAD']).trim();
  const url = `git+${pathToFileURL(join(ROOT, '.git'))}#${commit}`;
  step("the README's commands install the repository", () => {
    const [commands] = /^npm install git\+[^`]*/m.exec(readFileSync(join(ROOT, 'README.md'), 'utf8')) ?? [];
    ok(commands, 'the README has no git URL');
    run(project, ['bash', '-ec', commands.replace(/git\+\S+/, '"$0"'), url]);
  });

  const entries = packages.flatMap(entriesOf);
  const specifiers = entries.map((entry) => PREFIX + entry);
  step('its command works', () => tryCommand(project));
  step('its libraries work', () => tryLibraries(project, specifiers));
  step('their types compile', () => tryTypes(project, specifiers));
  step('BitVector brings in no other structure', () => checkTreeShaking(project, PREFIX));
  step('it passes publint and are-the-types-wrong', () => {
    run(project, ['tar', '-czf', 'refrain.tgz', '-C', 'node_modules', '--exclude=refrain/node_modules', 'refrain']);
    lintTarball(join(project, 'refrain.tgz'), entries);
  });
}
