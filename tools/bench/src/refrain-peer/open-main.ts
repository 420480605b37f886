// Opens an index, or only reads and checksums its file, several times over. It writes the milliseconds of each as JSON.
import { readFileSync } from 'node:fs';
import { openCollection } from '@refrain/collection/node';
import { Checksum } from '@refrain/core/toolkit';

const [task, path, times] = process.argv.slice(2);
const run = task === 'open' ? () => openCollection(path) : () => new Checksum().add(readFileSync(path));

// All is kept, so that every time has to get new memory, and none waits for the collector to free the last.
const kept: unknown[] = [];
const milliseconds = Array.from({ length: Number(times) }, () => {
  const start = performance.now();
  kept.push(run());
  return performance.now() - start;
});
process.stdout.write(JSON.stringify(milliseconds));
