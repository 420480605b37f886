import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import ts from 'typescript';

/** The fields of a package.json that the rules read. */
export interface Manifest {
  readonly name: string;
  readonly exports?: Readonly<Record<string, unknown>>;
  readonly publishConfig?: { readonly access?: string; readonly exports?: Readonly<Record<string, unknown>> };
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

export interface SourceFile {
  /** From the package's folder, with forward slashes: `src/…` or `test/…`. */
  readonly path: string;
  /** The specifiers of its imports and re-exports, dynamic and type-only ones too. */
  readonly imports: readonly string[];
}

export interface Package {
  /** From the root: `packages/…` or `tools/…`. */
  readonly folder: string;
  readonly manifest: Manifest;
  readonly files: readonly SourceFile[];
}

export interface Workspace {
  /** The root's manifest. Every test may import its development dependencies. */
  readonly root: Manifest;
  readonly packages: readonly Package[];
}

function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

function list(root: string, folder: string, recursive: boolean): string[] {
  if (!existsSync(join(root, folder))) return [];
  const names = readdirSync(join(root, folder), { encoding: 'utf8', recursive });
  return names.map((name) => `${folder}/${name.replaceAll(sep, '/')}`).sort();
}

function readFiles(folder: string): SourceFile[] {
  return ['src', 'test']
    .flatMap((part) => list(folder, part, true))
    .filter((path) => /\.[cm]?[jt]s$/.test(path))
    .map((path) => {
      const { importedFiles } = ts.preProcessFile(readFileSync(join(folder, path), 'utf8'), true, true);
      return { path, imports: importedFiles.map(({ fileName }) => fileName) };
    });
}

/** The packages under `root`, and what each of their files imports. */
export function readWorkspace(root: string): Workspace {
  const packages = ['packages', 'tools']
    .flatMap((group) => list(root, group, false))
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
    .map((folder) => ({ folder, manifest: readManifest(join(root, folder)), files: readFiles(join(root, folder)) }));
  return { root: readManifest(root), packages };
}
