import { beforeAll, expect, it } from 'vitest';
import { AS_TERMINAL, FASTA, Sandbox } from './sandbox.js';

const box = new Sandbox({ 'a\tb': 'first\r\n\tcat \\ cat\x1b[2J\u009b\nthé end', 'g.fa': FASTA });
beforeAll(() => void box.build('a\tb -o text'));

it('prints each line once, as it is but for the line ends in a hit', () => {
  expect(box.out(['locate', 'text', 'cat', '\nth', '--lines'])).toBe(
    'a\\tb:2:\tcat \\ cat\x1b[2J\u009b\na\\tb:2:\tcat \\ cat\x1b[2J\u009b\\nthé end\n',
  );
  expect(box.out('locate text ir --lines --context 1')).toBe('a\\tb:1:firs…\n');
});

it('highlights whole characters on a terminal, and writes out control characters', () => {
  const red = (text: string) => `\x1b[1;31m${text}\x1b[0m`;
  const place = (line: number) => `\x1b[35ma\\tb\x1b[0m:\x1b[32m${line}\x1b[0m:`;
  expect(box.out('locate text cat the --lines --mismatches 1', { preload: AS_TERMINAL })).toBe(
    `${place(2)}\\t${red('cat')} \\ ${red('cat')}\\x1b[2J\\x9b\n${place(3)}${red('thé')} end\n`,
  );
  const preload = `${AS_TERMINAL} process.env.NO_COLOR = '1';`;
  expect(box.out('locate text cat --lines', { preload })).toBe('a\\tb:2:\\tcat \\ cat\\x1b[2J\\x9b\n');
});

it('writes JSON', () => {
  expect(JSON.parse(box.out('locate text and --lines --json --mismatches 1 --ends'))).toEqual({
    document: 'a\tb',
    line: 3,
    start: 24,
    text: 'thé end',
    cutBefore: false,
    cutAfter: false,
    hits: [{ start: 29, end: 32, mismatches: 1 }],
    pattern: 'and',
  });
});

it('does not number a document that is a line again, and refuses sequences', () => {
  box.build('g.fa --format lines -o lines');
  expect(box.out('locate lines gatta --lines')).toBe('g.fa:3:gatta\n');
  box.build('g.fa -o genomes');
  box.refuses('locate genomes GAT --lines', 1, /no lines\n.*--context/);
});

it('prints from threads and shards what one index does', () => {
  box.build('g.fa --format text -o more');
  box.build('a\tb g.fa --format text -o both');
  const options = { preload: AS_TERMINAL };
  const whole = box.out('locate both first cat --lines', options);
  expect(whole.split('\n')).toHaveLength(4);
  expect(box.out('locate text first cat --lines --shard more --threads 2', options)).toBe(whole);
});
