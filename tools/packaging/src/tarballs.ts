import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { newProject, run } from './shell.js';
import { type Package, ROOT, readPackages } from './workspace.js';

export function tarballName({ name, manifest }: Package): string {
  return `refrain-${name}-${manifest.version}.tgz`;
}

/** The tarball of a package of the checkout. All are packed into `scratch` on the first call. */
export function tarballOf(one: Package, scratch: string): string {
  const folder = join(scratch, 'tarballs');
  if (!existsSync(folder)) run(ROOT, ['pnpm', '--filter', './packages/*', 'pack', '--pack-destination', folder]);
  return join(folder, tarballName(one));
}

/** A project in `scratch` where npm has installed all the tarballs. */
export function projectWithAll(scratch: string): string {
  const project = join(scratch, 'all');
  if (!existsSync(project)) {
    run(newProject(project), ['npm', 'install', ...readPackages().map((one) => tarballOf(one, scratch))]);
  }
  return project;
}
