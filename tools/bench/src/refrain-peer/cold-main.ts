// Opens an index, and does one task over and over: `node refrain-cold.js INDEX TASK PATH`. It writes the CPU milliseconds
// of each pass as JSON.
import { readFileSync } from 'node:fs';
import { RIndex } from '@refrain/r-index';
import { loadTask } from './tasks.js';
import { cpuSeconds } from './usage.js';

const PASSES = 25;

/** Long enough for the compiler's threads to finish what start-up gave them. */
const PAUSE_MILLISECONDS = 100;

const [indexPath, name, path] = process.argv.slice(2);
const task = loadTask(name, path, RIndex.fromBytes(readFileSync(indexPath)));
await new Promise((resume) => setTimeout(resume, PAUSE_MILLISECONDS));
const milliseconds = Array.from({ length: PASSES }, () => {
  const start = cpuSeconds();
  task?.pass();
  return 1000 * (cpuSeconds() - start);
});
process.stdout.write(JSON.stringify(milliseconds));
