// Finds the examples: fenced blocks in the READMEs and the guides, and `@example` blocks in the packages' source.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../../../', import.meta.url));

const PACKAGES = readdirSync(join(ROOT, 'packages')).map((name) => `packages/${name}`);
const GUIDES = ['docs/choosing.md', 'docs/combining.md', 'docs/engines.md'];
export const READMES = ['README.md', ...PACKAGES.map((folder) => `${folder}/README.md`)];

export function read(path) {
  return readFileSync(join(ROOT, path), 'utf8');
}

function matches(path, pattern) {
  const text = read(path);
  return Array.from(text.matchAll(pattern), ({ 1: code, index }) => ({
    place: `${path}:${text.slice(0, index).split('\n').length}`,
    code,
  }));
}

export function fencedBlocks(languages) {
  const fence = new RegExp(`^\`\`\`(?:${languages.join('|')})\n(.*?)^\`\`\``, 'gms');
  return [...READMES, ...GUIDES].flatMap((path) => matches(path, fence));
}

export function docExamples() {
  return PACKAGES.flatMap((folder) =>
    readdirSync(join(ROOT, folder, 'src'), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .flatMap((name) => matches(`${folder}/src/${name.replaceAll(sep, '/')}`, /@example(.*?)(?:\* @|\*\/)/gs)),
  ).map(({ place, code }) => ({ place, code: code.replace(/^ *\* ?/gm, '') }));
}

/** The built file of each entry point, by the specifier that imports it. */
export function entryPoints() {
  return Object.fromEntries(
    PACKAGES.flatMap((folder) => {
      const { name, publishConfig } = JSON.parse(read(`${folder}/package.json`));
      return Object.entries(publishConfig.exports ?? {}).map(([subpath, target]) => [
        name + subpath.slice(1),
        join(ROOT, folder, target.import.default),
      ]);
    }),
  );
}
