import { join } from 'node:path';
import { tryCommand } from '../command.js';
import { lintTarball, tryLibraries, tryTypes } from '../consumer.js';
import { newProject, run, step } from '../shell.js';
import { projectWithAll, tarballOf } from '../tarballs.js';
import { entriesOf, isLibrary, type Package, readPackages, SCOPE } from '../workspace.js';

function specifiersOf(one: Package): string[] {
  return entriesOf(one).map((entry) => SCOPE + entry);
}

/** Each tarball is sound, and works where nothing but its declared dependencies can be found. */
export function checkTarballs(scratch: string): void {
  const packages = readPackages();
  const overrides = Object.fromEntries(packages.map((one) => [one.manifest.name, `file:${tarballOf(one, scratch)}`]));
  for (const one of packages) {
    const { name } = one.manifest;
    step(`${name} passes publint and are-the-types-wrong, and works alone`, () => {
      lintTarball(tarballOf(one, scratch));
      const fields = { dependencies: { [name]: overrides[name] }, pnpm: isLibrary(one) ? { overrides } : {} };
      const project = newProject(join(scratch, 'alone', one.name), fields);
      run(project, ['pnpm', 'install', '--config.hoist=false']);
      if (isLibrary(one)) tryLibraries(project, specifiersOf(one));
      else tryCommand(project);
    });
  }
  step('their types compile', () => tryTypes(projectWithAll(scratch), packages.flatMap(specifiersOf)));
}
