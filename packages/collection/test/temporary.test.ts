import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { Collection } from '../src/index.js';
import { saveCollection } from '../src/node/index.js';
import { newTemporary } from '../src/node/temporary.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'refrain-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

it('clears the temporary files of dead writers, and no others', async () => {
  const dead = spawnSync(process.execPath, ['--version']).pid;
  const from = (pid: number, inode?: bigint) => basename(newTemporary(folder, inode)).replace(/\d+/, String(pid));
  const fromElsewhere = (random: string) => `.refrain-${dead}-zzzzzzzz${random.repeat(10)}.tmp`;
  const stale = [fromElsewhere('a'), from(process.pid)];
  const cleared = [from(dead), from(dead, 7n), `.refrain-${dead}-released.tmp`, ...stale];
  const kept = [from(process.pid), fromElsewhere('b'), '.refrain-notes.tmp'];
  for (const name of [...cleared, ...kept]) fs.writeFileSync(join(folder, name), 'x');
  for (const name of [...stale, '.refrain-notes.tmp']) fs.utimesSync(join(folder, name), 0, 0);
  await saveCollection(Collection.from([]), join(folder, 'x'));
  expect(fs.readdirSync(folder).sort()).toEqual([...kept, 'x'].sort());
});
