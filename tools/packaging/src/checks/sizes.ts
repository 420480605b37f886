import { deepStrictEqual, ok } from 'node:assert';
import { gzipSync } from 'node:zlib';
import { type BuildOptions, buildSync } from 'esbuild';
import { step } from '../shell.js';
import { projectWithAll } from '../tarballs.js';
import { isLibrary, readPackages, SCOPE } from '../workspace.js';

const SINGLE_IMPORTS = { BitVector: 'bitvectors', WaveletMatrix: 'wavelet', RIndex: 'r-index', FmIndex: 'fm-index' };

/** The most kB, minified and gzipped, of each entry point that opens saved files without the code that builds them. */
const LOAD_BOUNDS: Readonly<Record<string, number>> = {
  'r-index/load': 35,
  'collection/load': 50,
};

/** Bundles `contents` for a browser, as an application would. Any warning fails it. */
function bundle(project: string, contents: string, options: Pick<BuildOptions, 'external' | 'minify'> = {}) {
  const { outputFiles, metafile, warnings } = buildSync({
    stdin: { contents, resolveDir: project },
    absWorkingDir: project,
    bundle: true,
    minify: true,
    format: 'esm',
    ...options,
    metafile: true,
    write: false,
    // Inside node_modules esbuild keeps quiet about this one, but a user whose packages are linked sees it.
    logOverride: { 'ignored-bare-import': 'warning' },
  });
  deepStrictEqual(warnings, []);
  const [{ inputs }] = Object.values(metafile.outputs);
  const { text } = outputFiles[0];
  const kilobytes = gzipSync(text, { level: 9 }).length / 1000;
  return {
    text,
    kilobytes,
    size: `${kilobytes.toFixed(1)} kB`,
    files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
  };
}

/** `BitVector` brings in no package above its own, and no other structure. `prefix` is what precedes a package's name. */
export function checkTreeShaking(project: string, prefix: string): void {
  const { text, files } = bundle(project, `export { BitVector } from '${prefix}bitvectors';`, { minify: false });
  const owners = readPackages().filter(({ name }) => files.some((file) => file.split('/').includes(name)));
  deepStrictEqual(
    owners.map(({ name }) => name),
    ['bitvectors', 'core'],
  );
  deepStrictEqual(text.match(/\w+(?= = class (\w+ )?extends Structure\b)/g), ['BitVector']);
}

/** Prints the minified, gzipped sizes that docs/install.md gives, of the libraries that run in a browser. */
export function checkSizes(scratch: string): void {
  const project = projectWithAll(scratch);
  console.log('| Import | Its own code | With the layers below |\n| --- | --: | --: |');
  for (const { name } of readPackages().filter((one) => isLibrary(one) && one.name !== 'conformance')) {
    const all = `export * from '${SCOPE}${name}';`;
    const external = readPackages().flatMap((other) => (other.name === name ? [] : [SCOPE + other.name]));
    console.log(`| all of \`${name}\` | ${bundle(project, all, { external }).size} | ${bundle(project, all).size} |`);
  }
  for (const [symbol, name] of Object.entries(SINGLE_IMPORTS)) {
    console.log(`| \`${symbol}\` alone | | ${bundle(project, `export { ${symbol} } from '${SCOPE}${name}';`).size} |`);
  }
  for (const [entry, bound] of Object.entries(LOAD_BOUNDS)) {
    const { kilobytes, size } = bundle(project, `export * from '${SCOPE}${entry}';`);
    console.log(`| all of \`${entry}\` | | ${size} |`);
    step(`${entry} takes at most ${bound} kB`, () => ok(kilobytes <= bound, `it takes ${size}`));
  }
  step('BitVector brings in no other structure', () => checkTreeShaking(project, SCOPE));
}
