// Gathers the built libraries in the root's dist, which makes the root one package: `@refrain/x` becomes `refrain/x`.
// The files stay as they were built and tested, except that they import each other by relative paths.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { isLibrary, ROOT, readPackages, SCOPE } from './workspace.js';

const IMPORT = /\b(from |import |(?:import|require)\()(['"])@refrain\/([\w-]+)(\/[\w/-]+)?\2/g;

const libraries = readPackages().filter(isLibrary);

/** The path from `file`, which is relative to dist, to a sibling's entry point in the same module format. */
function pathTo(name: string, subpath: string, file: string): string {
  const target = libraries.find((library) => library.name === name)?.manifest.exports?.[`.${subpath}`];
  if (!target) throw new Error(`${file} imports ${SCOPE}${name}${subpath}, which is not exported`);
  const built = target[/\.c[jt]s$/.test(file) ? 'require' : 'import'].default;
  return posix.relative(posix.dirname(file), posix.join(name, posix.relative('dist', built)));
}

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
for (const { name } of libraries) {
  const built = join(ROOT, 'packages', name, 'dist');
  for (const path of readdirSync(built, { encoding: 'utf8', recursive: true })) {
    if (!statSync(join(built, path)).isFile()) continue;
    const file = posix.join(name, path.replaceAll(sep, '/'));
    const code = readFileSync(join(built, path), 'utf8').replace(
      IMPORT,
      (_, keyword: string, quote: string, sibling: string, subpath = '') =>
        keyword + quote + pathTo(sibling, subpath, file) + quote,
    );
    mkdirSync(dirname(join(ROOT, 'dist', file)), { recursive: true });
    writeFileSync(join(ROOT, 'dist', file), code);
  }
}
