import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { randomText } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { FASTA, Sandbox } from './sandbox.js';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));

const noise = randomText(3e6, 256, 1);
const box = new Sandbox({ 'g.fa': FASTA, 'noise.bin': noise });

it('builds the same file by another method, and within a limit', () => {
  box.build('g.fa -o plain');
  box.build('g.fa -o other --method online --memory-limit 1.5GiB');
  expect(box.read('other')).toEqual(box.read('plain'));
});

it('stops at the memory limit, and says how to go on', () => {
  const before = box.names();
  box.refuses(
    'build noise.bin --format bytes -o noise --preset balanced --memory-limit 300M',
    1,
    /building tables needs .* limit of 300 MiB; .* preset small\n$/,
  );
  expect(box.names()).toEqual(before);
});

it('builds within that limit by default', () => {
  expect(box.build('noise.bin --format bytes -o steered --memory-limit 300M')).toContain('The preset is small');
  expect(box.run('extract steered').bytes.equals(noise)).toBe(true);
});

it.each(['--memory-limit 2000', '--memory-limit 0G', '--method magic'])('refuses %s', (flag) => {
  box.refuses(`build g.fa -o bad ${flag}`, 2, /invalid/);
});

it.runIf(process.platform === 'linux' && process.getBuiltinModule)('stops under a real limit of the system', () => {
  const command = [
    process.execPath,
    MAIN,
    'build',
    '-',
    '--format',
    'bytes',
    '--preset',
    'balanced',
    '-o',
    join(tmpdir(), `capped-${process.pid}`),
  ];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -d 300000; exec "$@"', 'sh', ...command], { input: noise });
  expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^refrain: .*\(ulimit -d\); .*\n$/)]);
});

it.runIf(process.platform === 'linux')('unpacks xz after opening an index, with address space for one kernel', () => {
  box.build('- --format text -o wide', { input: noise.map((byte) => 97 + (byte % 26)).subarray(0, 20_000) });
  const packed = fileURLToPath(new URL('../../collection/test/packed/short.xz', import.meta.url));
  const command = [process.execPath, MAIN, 'add', join(box.folder, 'wide'), packed, '--format', 'text'];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -v 16000000; exec "$@"', 'sh', ...command]);
  expect([status, String(stderr)]).toEqual([0, expect.stringContaining('Added to')]);
});
