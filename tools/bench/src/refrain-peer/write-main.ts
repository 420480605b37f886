// Writes a file to standard output from memory. To a second file it writes the milliseconds that Node took to start and to
// write, which leave out loading the bytes and letting go of them.
import { readFileSync, writeFileSync, writeSync } from 'node:fs';

const STANDARD_OUTPUT = 1;

const started = performance.now();
const [source, timing] = process.argv.slice(2);
const bytes = readFileSync(source);
const ready = performance.now();
for (let at = 0; at < bytes.length; ) at += writeSync(STANDARD_OUTPUT, bytes, at);
writeFileSync(timing, String(started + performance.now() - ready));
