import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decodePatterns } from '../src/protocol/query-files.js';
import { drawReads } from '../src/workload/genomes.js';
import { IndexQueries } from '../src/workload/index-queries.js';
import { seededRandom } from '../src/workload/random.js';
import { samplePatterns } from '../src/workload/sampling.js';
import { scanCounts } from '../src/workload/scan.js';
import { scratchDirectory, textFile } from './scratch.js';

const sample = (content, count, length, seed = 1) =>
  samplePatterns(textFile(content), count, length, seededRandom(seed)).map((bytes) => Buffer.from(bytes).toString());

describe('sampling', () => {
  it('draws from every place, newlines and N included, outside DNA', () => {
    expect(new Set(sample('No\nway', 200, 3))).toEqual(new Set(['No\n', 'o\nw', '\nwa', 'way']));
  });

  it('leaves N and newlines out of DNA patterns', () => {
    const patterns = sample('ACGTNNGGAT\nTTAC\n', 200, 4);
    expect(patterns).toHaveLength(200);
    expect(new Set(patterns)).toEqual(new Set(['ACGT', 'GGAT', 'TTAC']));
  });

  it('depends on the seed alone', () => {
    const text = 'the quick brown fox jumps over the lazy dog';
    expect(sample(text, 20, 4, 7)).toEqual(sample(text, 20, 4, 7));
    expect(sample(text, 20, 4, 7)).not.toEqual(sample(text, 20, 4, 8));
  });

  it.each(['', 'short', 'NNNNNNNNNNNN', 'ACGT\nACGT\nACGT\n'])('gives no pattern of length 8 from %j', (text) => {
    expect(sample(text, 10, 8)).toEqual([]);
  });
});

describe('locate queries', () => {
  it('are counted as indexOf counts them, across chunks and with leading zero bytes', () => {
    const random = seededRandom(3);
    const bytes = Buffer.alloc(2 ** 20 + 500).map(() => [0, 255][random(2)]);
    bytes[0] = 255;
    const patterns = [Buffer.from([0, 0, 0, 0, 0, 0, 0, 255])];
    for (const start of [0, 0, 2 ** 20 - 4, bytes.length - 8]) patterns.push(bytes.subarray(start, start + 8));
    const expected = patterns.map((pattern) => {
      let count = 0;
      for (let at = bytes.indexOf(pattern); at >= 0; at = bytes.indexOf(pattern, at + 1)) count++;
      return count;
    });
    expect(scanCounts(textFile(bytes), patterns)).toEqual(expected);
  });

  it.each([
    [1, 1],
    [250, 3],
    [10_000_000, 1_000],
  ])('stop on reaching %d occurrences, at %d patterns', (enough, patterns) => {
    const queries = new IndexQueries(textFile('x'.repeat(107)), scratchDirectory(), 1).locate(enough);
    expect(decodePatterns(readFileSync(queries.path))).toHaveLength(patterns);
    expect(queries.units).toBe(100 * patterns);
  });
});

it('draws reads from both strands of the genomes, with one base in 200 replaced', () => {
  const random = seededRandom(1);
  const genomes = [300, 400].map((length) => Array.from({ length }, () => 'ACGT'[random(4)]).join(''));
  const strands = [
    ...genomes,
    ...genomes.map((genome) =>
      [...genome]
        .map((base) => 'TGCA'['ACGT'.indexOf(base)])
        .reverse()
        .join(''),
    ),
  ];
  const reads = drawReads([genomes[0], 'N'.repeat(200), genomes[1]], 1000, random);
  const exact = strands.map((strand) => reads.filter((read) => strand.includes(read)).length);
  expect(reads.every((read) => /^[ACGT]{100}$/.test(read))).toBe(true);
  expect(Math.min(...exact)).toBeGreaterThan(80);
  expect(exact.reduce((sum, count) => sum + count) / 1000).toBeCloseTo(0.995 ** 100, 1);
  expect(() => drawReads(['ACGT'], 1, random)).toThrow('too few stretches');
});
