import { beforeAll, expect, it } from 'vitest';
import { rows, Sandbox } from './sandbox.js';

const box = new Sandbox({
  'g.fa': '>a\nGATTACA\n>b\nTGTAAC\n',
  'r.fq': '@r one\nttNACAG\n+\nIIIIIII\n@empty\n\n+\n\n',
  words: 'red fox\nred hen\nfox red red\n',
});

beforeAll(() => {
  box.build('g.fa -o g');
  box.build('words --format lines -o w');
});

it('gives matching statistics', () => {
  expect(box.out('ms g r.fq')).toBe('r\t2,1,0,3,2,1,1\nempty\t\n');
  expect(box.out('ms w - --json', { input: 'den\n' })).toBe('{"read":"den","lengths":[1,2,1]}\n');
});

it('gives maximal matches, and their places', () => {
  expect(box.out('mem g r.fq -l 3 --both-strands --positions 5')).toBe(rows('r 3 6 2 2 a:+:4 b:-:0'));
  const { positions, ...match } = JSON.parse(box.out('mem g r.fq -l 3 --positions 1 --json'));
  expect([match, positions]).toEqual([
    { read: 'r', start: 3, end: 6, count: 1 },
    [{ document: 'a', strand: '+', start: 4 }],
  ]);
});

it('locates and counts with mismatches and anchors', () => {
  expect(box.out('locate g TTACT --mismatches 1 --both-strands')).toBe(rows('a 2 7 TTACT 1 +', 'b 0 5 TTACT 1 -'));
  expect(box.out('count w rex fox --starts --mismatches 1')).toBe(rows('rex 2', 'fox 1'));
  expect(box.out('locate w red --ends')).toBe(rows('words:3 8 11 red 0 +'));
});

it('lists documents', () => {
  expect(box.out('docs w hen red')).toBe(rows('words:2 hen 1', 'words:1 red 1', 'words:2 red 1', 'words:3 red 2'));
  expect(box.out('docs w hen --all -f -', { input: 'red\n' })).toBe(rows('words:2 hen 1', 'words:2 red 1'));
});

it('refuses bad options', () => {
  box.refuses('locate g A --mismatches 4', 2, /from 0 to 3/);
  box.refuses('mem g r.fq -l 0', 2, /1 or more/);
  box.refuses('mem w r.fq --both-strands', 1, /only DNA and RNA/);
});
