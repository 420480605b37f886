import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { MAIN, rows, Sandbox } from './sandbox.js';

const box = new Sandbox();

/** Node cannot pass bytes that are not UTF-8 to a program, so a shell does. $E and $G are é and è in Latin-1. */
function shell(script: string) {
  const start = `set -e; E=$(printf '\\351'); G=$(printf '\\350'); refrain() { "$NODE" "$MAIN" "$@"; };`;
  const env = { PATH: process.env.PATH, NODE: process.execPath, MAIN };
  return spawnSync('sh', ['-c', start + script], { cwd: box.folder, env, encoding: 'utf8' });
}

it.runIf(process.platform === 'linux')('takes names that are not UTF-8, for inputs, patterns and indexes', () => {
  const { status, stdout, stderr } = shell(`
    mkdir d$E; cd d$E; echo one > caf$E; echo two > caf$G; echo o > p$E
    refrain build caf* -o x$E.rfn
    refrain add x$E.rfn p$E
    refrain docs ../d$E --shards --file=p$E
    refrain extract x$E.rfn p$E
    test -f x$E.rfn; ls -A | wc -l`);
  expect([status, stdout], stderr).toEqual([0, `${rows('caf\ufffd o 1', 'caf\ufffd~2 o 1', 'p\ufffd o 1')}o\n4\n`]);
  expect(stderr).toContain('the name of caf\ufffd is not valid UTF-8');
});

it('takes names with blanks, line ends, quotes and a leading dash', () => {
  const names = ['-f', 'a b', 'c\td\ne', `"'$*\\`, 'é:1-2', 'x'.repeat(255)].map((name) => box.write(name, 'text'));
  expect(box.run(['build', '-o', 'an index', '--', ...names]).status).toBe(0);
  const listed = box.out(['list', 'an index', '--json']).trim().split('\n');
  expect(listed.map((line) => JSON.parse(line).document)).toEqual(names);
  const bed = box.out(['locate', 'an index', 'ex']);
  expect(box.out(['extract', 'an index', '--bed', '-'], { input: bed })).toBe('ex'.repeat(names.length));
});
