// Real signals at random moments, a real full disk, and real rivals.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { randomText, seededRandom, upTo } from '@refrain/testkit';
import { beforeAll, describe, expect, it } from 'vitest';
import { MAIN, Sandbox } from './sandbox.js';

const ROUNDS = 8;

// Noise has a large index, which takes a while to write. Each length gives one of over a mebibyte.
describe.each([
  ['balanced', 200_000],
  ['small', 900_000],
])('preset %s', (preset, length) => {
  const flags = `--format bytes --preset ${preset}`;
  const box = new Sandbox({ first: randomText(1000, 256, 1), second: randomText(length, 256, 2) });
  const temporaries = () => box.names().filter((name) => name.startsWith('.refrain-'));
  const holds = (name: string) => ['old', 'new'].find((known) => box.read(known).equals(box.read(name)));

  const COMMANDS = {
    build: `build first second ${flags} -o x --force`,
    add: 'add x second',
  };

  beforeAll(() => {
    box.build(`first ${flags} -o old`);
    box.build(`first second ${flags} -o new`);
  });

  /** Runs `command` on a copy of the old index, and has `atTemporary` hear of each temporary file that it makes. */
  function watched(command: string, atTemporary: (count: number) => void) {
    box.write('x', box.read('old'));
    const seen = new Set(temporaries());
    const before = seen.size;
    const watcher = fs.watch(box.folder, (_, name) => {
      if (name.startsWith('.refrain-') && !seen.has(name)) atTemporary(seen.add(name).size - before);
    });
    const child = box.start(command);
    return { child, ended: once(child, 'exit').finally(() => watcher.close()) };
  }

  const cases = Object.keys(COMMANDS).flatMap((name) =>
    ['SIGINT', 'SIGTERM', 'SIGKILL'].map((signal) => [name, signal]),
  );

  it.each(cases)('%s leaves a whole index whenever %s comes', async (name, signal) => {
    const random = seededRandom(name.length + signal.length);
    const start = performance.now();
    await watched(COMMANDS[name], () => undefined).ended;
    const milliseconds = Math.ceil(performance.now() - start);
    let killed = 0;
    for (let round = 0; round < ROUNDS; round++) {
      // At any moment, as the folder is tried, or as the index is written.
      const moment = [0, 1, 2, 2][round % 4];
      const { child, ended } = watched(COMMANDS[name], (count) => {
        if (count === moment) setTimeout(round < 4 ? 0 : random(10)).then(() => child.kill(signal));
      });
      if (moment === 0) setTimeout(random(milliseconds)).then(() => child.kill(signal));
      const [status, endedBy] = await ended;
      if (endedBy) killed++;
      expect(endedBy ?? status).toBeOneOf([signal, 0]);
      expect(holds('x')).toBeOneOf(endedBy ? ['old', 'new'] : ['new']);
      expect(temporaries().length).toBeLessThanOrEqual(signal === 'SIGKILL' ? 1 : 0);
    }
    expect(killed).toBeGreaterThan(0);
    expect([await watched(COMMANDS[name], () => undefined).ended, holds('x'), temporaries()]).toEqual([
      [0, null],
      'new',
      [],
    ]);
  });

  const shell = (program: string[], script: string) =>
    spawnSync(program[0], [...program.slice(1), '-c', script], {
      cwd: box.folder,
      env: { PATH: process.env.PATH, NODE: process.execPath, MAIN },
      encoding: 'utf8',
    });

  it.each(Object.values(COMMANDS))('%s leaves the old index at the limit on file size', (command) => {
    box.write('x', box.read('old'));
    const { status, stderr } = shell(['sh'], `ulimit -f 1000; exec "$NODE" "$MAIN" ${command}`);
    expect([status, stderr]).toEqual([1, 'refrain: cannot write x: the file is larger than the system allows\n']);
    expect([holds('x'), temporaries()]).toEqual(['old', []]);
  });

  /** A mount in a namespace of its own ends with the shell. */
  const PRIVATE_SHELL = ['unshare', '--map-root-user', '--mount', 'sh'];
  const SMALL_DISK = 'mkdir -p disk && mount -t tmpfs -o size=1m none disk';

  it.runIf(shell(PRIVATE_SHELL, SMALL_DISK).status === 0).each(Object.values(COMMANDS))(
    '%s leaves the old index on a full disk',
    (command) => {
      const { stdout, stderr } = shell(
        PRIVATE_SHELL,
        `${SMALL_DISK} && cp old disk/x && "$NODE" "$MAIN" ${command.replace(' x ', ' disk/x ')}
      echo $?; cmp old disk/x && ls -A disk`,
      );
      expect([stdout, stderr]).toEqual(['1\nx\n', 'refrain: cannot write disk/x: the disk is full\n']);
    },
  );

  const together = (commands: string[]) =>
    Promise.all(commands.map(async (line) => (await once(box.start(line), 'exit'))[0]));

  it.each([2, 2, 2, 6])('keeps the documents of %d processes that add at once', async (count) => {
    box.write('x', box.read('old'));
    const names = upTo(count).map((i) => box.write(`part${i}`, `text ${i}`));
    expect(await together(names.map((name) => `add x ${name}`))).toEqual(names.map(() => 0));
    const listed = box.out('list x').match(/^\S+/gm);
    expect([listed.sort(), temporaries()]).toEqual([['first', ...names], []]);
  });

  it.each(['', ' --force'])('leaves the whole index of one of two builds at once%s', async (force) => {
    fs.rmSync(`${box.folder}/x`, { force: true });
    const statuses = await together(['first', 'first second'].map((inputs) => `build ${inputs} ${flags} -o x${force}`));
    expect(statuses.toSorted()).toEqual([0, force ? 0 : 1]);
    expect([statuses[['old', 'new'].indexOf(holds('x'))], temporaries()]).toEqual([0, []]);
  });
});
