import { posix } from 'node:path';
import type { Manifest, Package, SourceFile, Workspace } from './workspace.js';

const SCOPE = '@refrain/';

/** A published package may depend only on those before it. */
const LAYERS = [
  'core',
  'conformance',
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
const NODE_ONLY = ['packages/cli/src/', 'packages/conformance/src/', 'packages/collection/src/node/'];

/**
 * The command has the layers inside its bundle. So it needs them only for development, and must declare what they import
 * from outside.
 */
const IMPORTED_BY_BUNDLE: Readonly<Record<string, readonly string[]>> = {
  '@refrain/cli': ['piscina', 'unbzip2-stream', 'xz-decompress', 'zstddec'],
};

/** What one package needs of another is public, so no entry point may have this name. */
const INTERNAL = /\/internal(\/|$)/;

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
  if (!sibling) return undefined;
  if (INTERNAL.test(specifier)) return 'is internal: move the helper to its user, or make it public';
  const subpath = `.${specifier.slice(name.length)}`;
  const { exports = {}, publishConfig } = sibling.manifest;
  if (!(subpath in exports)) return `is not among the exports of ${name}`;
  const isForUsers = isPublished(owner) && isSource(file);
  return isForUsers && !(subpath in (publishConfig?.exports ?? exports)) ? 'is not published' : undefined;
}

function importFaults(workspace: Workspace, owner: Package): string[] {
  return owner.files.flatMap((file) =>
    file.imports.flatMap((specifier) => {
      const fault = importFault(workspace, owner, file, specifier);
      return fault ? [`${owner.folder}/${file.path}: ${specifier} ${fault}`] : [];
    }),
  );
}

/** What would keep a package from being released alone. */
function releaseFaults({ exports = {}, publishConfig, dependencies = {} }: Manifest): string[] {
  const faults = publishConfig?.access === 'public' ? [] : ['publishConfig.access must be public'];
  for (const subpath of Object.keys({ ...exports, ...publishConfig?.exports })) {
    if (INTERNAL.test(subpath)) faults.push(`it exports ${subpath}, but every entry point must be public`);
  }
  for (const [name, range] of Object.entries(dependencies)) {
    if (name.startsWith(SCOPE) && range !== 'workspace:^') faults.push(`${name} must have the range workspace:^`);
  }
  return faults;
}

function manifestFaults(owner: Package): string[] {
  const { name } = owner.manifest;
  const layer = LAYERS.indexOf(name);
  const imported = new Set(owner.files.filter(isSource).flatMap(({ imports }) => imports.map(packageOf)));
  for (const bundled of IMPORTED_BY_BUNDLE[name] ?? []) imported.add(bundled);
  const faults = isPublished(owner) && layer < 0 ? [`${name} has no layer`] : [];
  if (isPublished(owner)) faults.push(...releaseFaults(owner.manifest));
  for (const dependency of runtimeDependencies(owner.manifest)) {
    if (!imported.has(dependency)) faults.push(`${dependency} is declared, but the source does not import it`);
    if (layer >= 0 && dependency.startsWith(SCOPE) && !LAYERS.slice(0, layer).includes(dependency)) {
      faults.push(`${dependency} is not a layer below ${name}`);
    }
  }
  return faults.map((fault) => `${owner.folder}/package.json: ${fault}`);
}

/** Some cycles of the graph in which each key leads to its values: at least one in every tangle. */
function cycles(edges: ReadonlyMap<string, readonly string[]>): string[] {
  const finished = new Set<string>();
  const visit = (name: string, path: readonly string[]): string[] => {
    if (path.includes(name)) return [[...path.slice(path.indexOf(name)), name].join(' → ')];
    if (finished.has(name)) return [];
    const found = [...new Set(edges.get(name))].flatMap((next) => visit(next, [...path, name]));
    finished.add(name);
    return found;
  };
  return [...edges.keys()].flatMap((name) => visit(name, []));
}

/** Imports of types count too: a reader must follow them just the same. */
function importCircles({ folder, files }: Package): string[] {
  const edges = files.filter(isSource).map(({ path, imports }): [string, string[]] => {
    const own = imports.filter((specifier) => specifier.startsWith('.'));
    return [path, own.map((specifier) => posix.join(posix.dirname(path), specifier).replace(/\.([cm]?)js$/, '.$1ts'))];
  });
  return cycles(new Map(edges)).map((circle) => `${folder}: an import circle: ${circle}`);
}

/**
 * Every cycle among packages or among a package's files, every manifest that cannot be released alone, and every import
 * or dependency that is upward, undeclared, unused, internal or round a package's exports.
 */
export function findFaults(workspace: Workspace): string[] {
  const { packages } = workspace;
  const own = packages.flatMap((owner) => [
    ...manifestFaults(owner),
    ...importFaults(workspace, owner),
    ...importCircles(owner),
  ]);
  const needs = new Map(packages.map(({ manifest }) => [manifest.name, runtimeDependencies(manifest)]));
  return [...own, ...cycles(needs).map((cycle) => `a cycle: ${cycle}`)];
}
