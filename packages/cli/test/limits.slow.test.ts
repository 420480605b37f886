// Endless input under a cap on memory: each limit of docs/limits.md ends it with a message, and not with a crash.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { FASTA, MAIN, Sandbox } from './sandbox.js';

/** The longest line that is held takes 160 MiB as its buffer grows. Otherwise a lower cap is reached sooner. */
const capInKib = (cause: string) => (cause.includes('limited to') ? 500_000 : 220_000);

const box = new Sandbox({ 'g.fa': FASTA });

/** Runs `refrain` under the cap, on what `source` prints. */
function capped(source: string, args: string, kib: number) {
  const script = `{ ${source}; } 2>/dev/null | { ulimit -d ${kib}; exec "$NODE" "$MAIN" ${args}; }`;
  const env = { PATH: process.env.PATH, NODE: process.execPath, MAIN };
  return spawnSync('sh', ['-c', script], { cwd: box.folder, env, encoding: 'utf8' });
}

const ENDLESS_LINE = `yes GATTACAGATTACAGATTACAGATTACA | tr -d '\\n'`;
const NO_ROOM = String.raw`needs .* \(ulimit -d\); allow more memory`;

describe.runIf(process.platform === 'linux' && process.getBuiltinModule)('under a cap on memory', () => {
  beforeAll(() => {
    box.build('g.fa -o g');
    fs.truncateSync(join(box.folder, box.write('huge', box.read('g'))), 2 ** 43);
    fs.truncateSync(join(box.folder, box.write('foreign', FASTA)), 2 ** 43);
  });

  it('builds by default what parsing has no room for', () => {
    const build = (flags: string) => capped('head -c 30000000 /dev/zero', `build - -o zeros${flags}`, 220_000);
    expect(build(' --method prefix-free')).toMatchObject({ status: 1, stderr: expect.stringMatching(NO_ROOM) });
    expect(build('')).toMatchObject({ status: 0, stderr: expect.stringContaining('length 30,000,000') });
  });

  it.each([190_000, 200_000, 210_000])('sizes its batches to a cap of %i KiB', (kib) => {
    const result = capped('head -c 8000000 /dev/zero', 'build - -o zeros --force', kib);
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('length 8,000,000') });
  });

  it.each([
    ['noise', 'cat /dev/urandom', 'build - --format bytes -o x', NO_ROOM],
    ['noise to parse', 'cat /dev/urandom', 'build - --format bytes --method prefix-free -o x', NO_ROOM],
    ['one letter to parse', 'cat /dev/zero', 'build - --method prefix-free -o x', NO_ROOM],
    ['documents', `yes ''`, 'build - --format lines -o x', NO_ROOM],
    ['added documents', `yes '>r'`, 'add g - --format fasta', NO_ROOM],
    ['a header', `printf '>'; ${ENDLESS_LINE}`, 'build - --format fasta -o x', '-:1: .*limited to 67108864 bytes'],
    ['the name of a read', `printf '@'; ${ENDLESS_LINE}`, 'mem g -', '-:1: .*limited to 67108864 bytes'],
    ['a line of BED', ENDLESS_LINE, 'extract g --bed -', '-:1: .*limited to 67108864 bytes'],
    ['a pattern', `echo; ${ENDLESS_LINE}`, 'count g -f -', `-:2: holding this pattern ${NO_ROOM}`],
    ['a read', `echo '>r'; yes GATTACAGATTACA`, 'ms g -', `-:1: holding this pattern ${NO_ROOM}`],
    ['an index', 'true', 'count huge A', 'opening huge needs 8192.0 GiB'],
    ['a foreign file', 'true', 'count foreign A --threads 2', 'not a Refrain index'],
    ['an index in a pipe', 'cat g /dev/zero', 'count /dev/stdin A', NO_ROOM],
    ['foreign data in a pipe', 'cat /dev/zero', 'count /dev/stdin A', 'not a Refrain index'],
    ['a saved parse', 'cat g /dev/zero', 'restore - -o x', NO_ROOM],
  ])('too much is refused: %s', (_, source, args, cause) => {
    const before = [box.names(), box.read('g')];
    const { status, stdout, stderr } = capped(source, args, capInKib(cause));
    expect([status, stdout, stderr]).toEqual([
      1,
      '',
      expect.stringMatching(new RegExp(`^refrain: .*${cause}.*\n(.*\n)?$`)),
    ]);
    expect([box.names(), box.read('g')]).toEqual(before);
  });
});
