// The smoke test of an installed `refrain` command.
import { strictEqual } from 'node:assert';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { run } from './shell.js';
import { occurrences, PATTERN, TEXT } from './smoke/text.js';

/** Builds an index with `command`, in a new folder in `project`, and searches it on one thread and on two. */
export function tryCommand(project: string, command = [join(project, 'node_modules/.bin/refrain')]): void {
  const folder = mkdtempSync(join(project, 'command-'));
  const refrain = (...args: string[]) => run(folder, [...command, ...args]);
  writeFileSync(join(folder, 'genome.fa.gz'), gzipSync(`>genome\n${TEXT}\n`));
  refrain('build', 'genome.fa.gz', '-o', 'genome.rfn');
  const hits = occurrences(PATTERN).map((start) => `genome\t${start}\t${start + PATTERN.length}\t${PATTERN}\t0\t+\n`);
  for (const threads of ['1', '2']) {
    strictEqual(refrain('locate', 'genome.rfn', PATTERN, '--threads', threads), hits.join(''));
  }
}
