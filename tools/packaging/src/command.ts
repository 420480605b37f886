// The smoke test of an installed `refrain` command.
import { strictEqual } from 'node:assert';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Trial } from './consumer.js';
import { run } from './shell.js';
import { PACKED_PATTERN, writePacked } from './smoke/packed.js';
import { occurrences, PATTERN, TEXT } from './smoke/text.js';

/** Builds an index with the installed command, in a new folder in `project`, and searches it on one thread and on two. */
export function tryCommand(project: string, { runtime = [], wasm = 'allowed' }: Trial = {}): void {
  const folder = mkdtempSync(join(project, 'command-'));
  const refrain = (...args: string[]) => run(folder, [...runtime, join(project, 'node_modules/.bin/refrain'), ...args]);
  writeFileSync(join(folder, 'genome.fa.gz'), gzipSync(`>genome\n${TEXT}\n`));
  refrain('build', 'genome.fa.gz', '-o', 'genome.rfn', '--threads', '2');
  const hits = occurrences(PATTERN).map((start) => `genome\t${start}\t${start + PATTERN.length}\t${PATTERN}\t0\t+\n`);
  for (const threads of ['1', '2']) {
    strictEqual(refrain('locate', 'genome.rfn', PATTERN, '--threads', threads), hits.join(''));
  }

  const packed = writePacked(folder, wasm);
  refrain('build', ...packed, '-o', 'packed.rfn');
  strictEqual(refrain('count', 'packed.rfn', PACKED_PATTERN), `${PACKED_PATTERN}\t${packed.length}\n`);
}
