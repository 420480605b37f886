import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
export const SCOPE = '@refrain/';

type Target = Readonly<Record<'import' | 'require', { readonly types: string; readonly default: string }>>;

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly packageManager?: string;
  readonly exports?: Readonly<Record<string, Target>>;
  /** What replaces those fields in a tarball. An entry point that it leaves out is not published. */
  readonly publishConfig?: Pick<Manifest, 'exports'>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

export interface Package {
  /** Its folder in `packages`, and its name without the scope. */
  readonly name: string;
  readonly manifest: Manifest;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** The packages that are published. */
export function readPackages(root = ROOT): Package[] {
  return readdirSync(join(root, 'packages')).map((name) => ({
    name,
    manifest: readManifest(join(root, 'packages', name)),
  }));
}

/** The packages `names`, and those that they depend on, directly or not. */
export function withDependencies(names: readonly string[], packages: readonly Package[]): Package[] {
  const needed = new Set(names.map((name) => SCOPE + name));
  // A loop over a set also visits what is added during it.
  for (const name of needed) {
    const { dependencies = {} } = packages.find(({ manifest }) => manifest.name === name)?.manifest ?? {};
    for (const dependency of Object.keys(dependencies)) needed.add(dependency);
  }
  return packages.filter(({ manifest }) => needed.has(manifest.name));
}

export function isLibrary({ manifest }: Package): boolean {
  return manifest.exports !== undefined;
}

/** The published entry points without the scope, such as `lcsa` and `lcsa/classic`. */
export function entriesOf({ name, manifest }: Package): string[] {
  return Object.keys(manifest.publishConfig?.exports ?? {}).map((subpath) => name + subpath.slice(1));
}
