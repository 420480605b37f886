import { posix } from 'node:path';
import type { Manifest, Package, SourceFile, Workspace } from './workspace.js';

const SCOPE = '@refrain/';

/** A published package may depend only on those before it. */
const LAYERS = [
  'core',
  'bitvectors',
  'predecessor',
  'wavelet',
  'mmphf',
  'search',
  'suffix-array',
  'rlbwt',
  'construction',
  'lcsa',
  'block-tree',
  'r-index',
  'rlcfg-cst',
  'fm-index',
  'formats',
  'collection',
  'cli',
].map((name) => SCOPE + name);

/** The only published source that may use Node, or packages from outside. */
const NODE_ONLY = ['packages/cli/src/', 'packages/collection/src/node/'];

/**
 * The command has the layers inside its bundle. So it needs them only for development, and must declare what they import
 * from outside.
 */
const IMPORTED_BY_BUNDLE: Readonly<Record<string, readonly string[]>> = {
  '@refrain/cli': ['piscina', 'unbzip2-stream', 'xz-decompress', 'zstddec'],
};

function isPublished({ folder }: Package): boolean {
  return folder.startsWith('packages/');
}

function isSource({ path }: SourceFile): boolean {
  return path.startsWith('src/');
}

function isNodeOnly(path: string): boolean {
  return NODE_ONLY.some((prefix) => path.startsWith(prefix));
}

function runtimeDependencies({ name, dependencies, peerDependencies, devDependencies = {} }: Manifest): string[] {
  const bundled = name in IMPORTED_BY_BUNDLE ? LAYERS.filter((layer) => layer in devDependencies) : [];
  return [...Object.keys({ ...dependencies, ...peerDependencies }), ...bundled];
}

function packageOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** What is wrong with one import, if anything. */
function importFault(workspace: Workspace, owner: Package, file: SourceFile, specifier: string): string | undefined {
  const path = `${owner.folder}/${file.path}`;
  const portable = isPublished(owner) && isSource(file) && !isNodeOnly(path);
  if (specifier.startsWith('.')) {
    const target = posix.join(posix.dirname(path), specifier);
    if (!target.startsWith(`${owner.folder}/`)) return 'lies outside its package';
    return portable && isNodeOnly(target) ? 'needs Node' : undefined;
  }
  if (portable && !specifier.startsWith(SCOPE)) return 'is not ours, and this code must run anywhere by itself';
  if (specifier.startsWith('node:')) return undefined;

  const name = packageOf(specifier);
  const forTests = isSource(file) ? {} : { ...workspace.root.devDependencies, ...owner.manifest.devDependencies };
  if (![...runtimeDependencies(owner.manifest), ...Object.keys(forTests)].includes(name)) return 'is not declared';
  const sibling = workspace.packages.find(({ manifest }) => manifest.name === name);
  const exported = !sibling || `.${specifier.slice(name.length)}` in (sibling.manifest.exports ?? {});
  return exported ? undefined : `is not among the exports of ${name}`;
}

function importFaults(workspace: Workspace, owner: Package): string[] {
  return owner.files.flatMap((file) =>
    file.imports.flatMap((specifier) => {
      const fault = importFault(workspace, owner, file, specifier);
      return fault ? [`${owner.folder}/${file.path}: ${specifier} ${fault}`] : [];
    }),
  );
}

function manifestFaults(owner: Package): string[] {
  const { name } = owner.manifest;
  const layer = LAYERS.indexOf(name);
  const imported = new Set(owner.files.filter(isSource).flatMap(({ imports }) => imports.map(packageOf)));
  for (const bundled of IMPORTED_BY_BUNDLE[name] ?? []) imported.add(bundled);
  const faults = isPublished(owner) && layer < 0 ? [`${name} has no layer`] : [];
  for (const dependency of runtimeDependencies(owner.manifest)) {
    if (!imported.has(dependency)) faults.push(`${dependency} is declared, but the source does not import it`);
    if (layer >= 0 && dependency.startsWith(SCOPE) && !LAYERS.slice(0, layer).includes(dependency)) {
      faults.push(`${dependency} is not a layer below ${name}`);
    }
  }
  return faults.map((fault) => `${owner.folder}/package.json: ${fault}`);
}

function cycles({ packages }: Workspace): string[] {
  const needs = new Map(packages.map(({ manifest }) => [manifest.name, runtimeDependencies(manifest)]));
  const finished = new Set<string>();
  const visit = (name: string, path: readonly string[]): string[] => {
    if (path.includes(name)) return [`a cycle: ${[...path.slice(path.indexOf(name)), name].join(' → ')}`];
    if (finished.has(name)) return [];
    const found = (needs.get(name) ?? []).flatMap((next) => visit(next, [...path, name]));
    finished.add(name);
    return found;
  };
  return [...needs.keys()].flatMap((name) => visit(name, []));
}

/** Every cycle, and every import or dependency that is upward, undeclared, unused or round a package's exports. */
export function findFaults(workspace: Workspace): string[] {
  const own = workspace.packages.flatMap((owner) => [...manifestFaults(owner), ...importFaults(workspace, owner)]);
  return [...own, ...cycles(workspace)];
}
