import { deepStrictEqual } from 'node:assert';
import { gzipSync } from 'node:zlib';
import { type BuildOptions, buildSync } from 'esbuild';
import { step } from '../shell.js';
import { projectWithAll } from '../tarballs.js';
import { isLibrary, readPackages, SCOPE } from '../workspace.js';

const SINGLE_IMPORTS = { BitVector: 'bitvectors', WaveletMatrix: 'wavelet', RIndex: 'r-index', FmIndex: 'fm-index' };

/** Bundles `contents` for a browser, as an application would. */
function bundle(project: string, contents: string, options: Pick<BuildOptions, 'external' | 'minify'> = {}) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: project },
    absWorkingDir: project,
    bundle: true,
    minify: true,
    format: 'esm',
    ...options,
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const { text } = outputFiles[0];
  return {
    text,
    size: `${(gzipSync(text, { level: 9 }).length / 1000).toFixed(1)} kB`,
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
  step('BitVector brings in no other structure', () => checkTreeShaking(project, SCOPE));
}
