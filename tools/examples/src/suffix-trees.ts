// Finds what some files have in common, with each suffix tree: `node tools/examples/dist/suffix-trees.js [FILE...]`.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from './suffix-trees/documents.js';
import { longestCommonSubstring, maximalRepeats, maximalUniqueMatches } from './suffix-trees/repeats.js';
import { TREES } from './suffix-trees/trees.js';

const DEFAULT_VERSIONS = ['4.0.0', '4.5.0', '4.10.0', '4.17.21'];
const MIN_LENGTH = 20;
const QUORUM = 3;
const BYTES_SHOWN = 60;

const { resolve } = createRequire(import.meta.url);
const asked = process.argv.slice(2);
const paths = asked.length > 0 ? asked : DEFAULT_VERSIONS.map((version) => resolve(`lodash-${version}/debounce.js`));
const joined = join(paths.map((path) => readFileSync(path)));
const { text } = joined;

function describe(found: { position: number; length: number } | undefined): string {
  if (found === undefined) return 'none';
  const shown = Buffer.from(text.subarray(found.position, found.position + Math.min(found.length, BYTES_SHOWN)));
  return `${found.length} bytes from ${JSON.stringify(shown.toString())}`;
}

function summarize(all: { position: number; length: number }[]): string {
  return `${all.length}; the longest: ${describe(all.sort((one, other) => other.length - one.length)[0])}`;
}

for (const [name, type] of Object.entries(TREES)) {
  const tree = type.from(text);
  const matches = Array.from(maximalUniqueMatches(tree, joined, MIN_LENGTH), ({ offsets, length }) => ({
    position: offsets[0],
    length,
  }));
  console.log(`${name} of ${paths.length} files and ${text.length} symbols, in ${tree.byteLength} bytes`);
  console.log(`  maximal repeats of ${MIN_LENGTH} or more: ${summarize([...maximalRepeats(tree, text, MIN_LENGTH)])}`);
  console.log(`  maximal unique matches of ${MIN_LENGTH} or more: ${summarize(matches)}`);
  console.log(`  the longest string in ${QUORUM} files: ${describe(longestCommonSubstring(tree, joined, QUORUM))}`);
}
