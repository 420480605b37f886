// Runs compiled examples on the built packages, all in this one process. It reads them as JSON from standard input, and
// prints what is wrong with each, or null.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

const AsyncFunction = (async () => undefined).constructor;
const { entryPoints, examples } = JSON.parse(readFileSync(0, 'utf8'));

async function load(specifier, names = []) {
  const module = await import(specifier.startsWith('node:') ? specifier : pathToFileURL(entryPoints[specifier]));
  for (const name of names) if (!(name in module)) throw new Error(`${specifier} does not export ${name}`);
  return module;
}

/** What a doc comment may use without importing it. A name that a `load` entry shares means that of the main entry. */
const specifiers = Object.keys(entryPoints).filter((specifier) => !specifier.endsWith('/load'));
const everything = Object.assign({}, ...(await Promise.all(specifiers.map((specifier) => load(specifier)))));

function shown(value, stated) {
  const isText = stated.startsWith('the bytes of') && value instanceof Uint8Array;
  return isText ? `the bytes of ${inspect(new TextDecoder().decode(value))}` : inspect(value, { depth: null });
}

/** Leaves out the lengths of typed arrays, and blanks outside strings. */
function plainly(text) {
  return text.replace(/('[^']*')|\(\d+\)|\s/g, '$1');
}

async function run({ body, claims, folder, needsImports }) {
  const unchecked = new Set(claims.keys());
  const claim = (index, value) => {
    const [found, stated] = [shown(value, claims[index]), claims[index]];
    if (plainly(found) !== plainly(stated)) throw new Error(`it states ${stated}, but the value is ${found}`);
    unchecked.delete(index);
    return value;
  };
  const scope = { ...(needsImports ? {} : everything), load, claim, console: { log() {}, warn() {} } };
  process.chdir(folder);
  await new AsyncFunction('scope', `with (scope) return (async () => { 'use strict'; ${body}\n})()`)(scope);
  for (const index of unchecked) throw new Error(`it never reaches the line that states ${claims[index]}`);
}

const faults = [];
for (const example of examples) faults.push(await run(example).then(() => null, String));
// An example that failed may have left threads running.
process.stdout.write(JSON.stringify(faults), () => process.exit());
