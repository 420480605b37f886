import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { AS_TERMINAL, FASTA, rows, Sandbox } from './sandbox.js';

const box = new Sandbox({ 'g.fa': FASTA, 'd/a\tb\\c': 'né\tx\r\n-v\\', 'd/\x1b[31m': '\x07x\u009b' });
const jsonLines = (text: string) => text.split(/(?<=\n)/).map((line) => JSON.parse(line));

beforeAll(() => {
  box.build('g.fa -o g');
  box.build('d -o t');
});

describe('count', () => {
  it('prints each pattern as it was given, with no hits too', () => {
    expect(box.out('count g ttaca CAGA AT Q')).toBe(rows('ttaca 2', 'CAGA 1', 'AT 3', 'Q 0'));
    expect(box.out('count g TTACA --both-strands --json')).toBe('{"pattern":"TTACA","count":3}\n');
  });

  it('reads the arguments, then each file of patterns', () => {
    box.write('p.fa.gz', gzipSync('>p one\nTTA\nCA\n'));
    const input = Buffer.from('\ufeffGATT \r\n\r\nC\r\n', 'utf16le');
    expect(box.out('count g -f p.fa.gz -f - TG', { input })).toBe(rows('TG 1', 'p 2', 'GATT 2', 'C 2'));
  });

  it('escapes fields, and takes a pattern that looks like an option', () => {
    expect(box.out(['count', 't', '--', '\tx\r\n', '-v\\', '-V'])).toBe(rows('\\tx\\r\\n 1', '-v\\\\ 1', '-V 0'));
  });

  it('names the line of a bad pattern file', () => {
    box.refuses(['count', 'g', '-f', box.write('p.fq', '@p\nAC\n+\nI')], 1, /p\.fq:1: /);
  });
});

describe('locate', () => {
  it('prints BED by pattern, document, start and strand', () => {
    expect(box.out('locate g TTACA CATG Q --both-strands')).toBe(
      rows('a 2 7 TTACA 0 +', 'b 0 5 TTACA 0 +', 'b 5 10 TTACA 0 -', 'b 3 7 CATG 0 +', 'b 3 7 CATG 0 -'),
    );
  });

  it('caps each pattern', () => {
    expect(jsonLines(box.out('locate g A T --limit 2 --json')).map(({ pattern }) => pattern)).toEqual([...'AATT']);
    expect(box.out('locate g A --limit 0')).toBe('');
  });

  it('shows context in its own case', () => {
    expect(box.out('locate g cag --context 3')).toBe(rows('a 5 8 cag 0 + TTA CAg att'));
  });

  it('gives byte offsets, and keeps names and context in their fields', () => {
    expect(box.out('locate t --context 4 -- -v')).toBe(rows('d/a\\tb\\\\c 7 9 -v 0 + \\tx\\r\\n -v \\\\'));
    const hit = { document: 'd/a\tb\\c', start: 1, end: 3, pattern: 'é', mismatches: 0, strand: '+' };
    expect(jsonLines(box.out('locate t é --context 1 --json'))).toEqual([
      { ...hit, before: 'n', match: 'é', after: '\t' },
    ]);
  });

  it('lets no control character reach a terminal', () => {
    const [line] = box.out('locate t x --context 2', { preload: AS_TERMINAL }).split(/(?<=\n)/);
    expect(line).toBe(rows('d/\\x1b[31m 1 2 x 0 + \\x07 x \\x9b'));
    expect(box.out('locate t x --context 2 --json')).toContain('"before":"\\u0007","match":"x","after":"\\u009b"');
  });

  it('prints more hits and names than any buffer holds', () => {
    box.build('- --format lines -o many', { input: 'x\n'.repeat(70_000) });
    const lines = box.out('locate many x').split('\n');
    expect(lines).toHaveLength(70_001);
    expect(lines.findIndex((line, i) => line !== `-:${i + 1}\t0\t1\tx\t0\t+`)).toBe(70_000);
  });

  it('refuses both strands of text', () => {
    box.refuses('locate t x --both-strands', 1, /DNA and RNA.*\nLeave out --both-strands/);
  });
});
