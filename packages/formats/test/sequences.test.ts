import { gzipSync } from 'node:zlib';
import { failure, flattened, forAll, inChunks, joined, looseForms, raw, shown } from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  parsePatternBlock,
  readPatternBlocks,
  readPatterns,
  readSequences,
  resumePatterns,
  writeFasta,
} from '../src/index.js';

async function read(input, options) {
  const records = await flattened(readSequences(input, options));
  return records.map(({ name, header, sequence, qualities }) => [
    name,
    header,
    shown(sequence),
    qualities && shown(qualities),
  ]);
}

it.each([
  [
    'FASTA',
    '>a one\nGATT\naca\n>b\n>c\nN\n',
    [
      ['a', 'a one', 'GATTaca'],
      ['b', 'b', ''],
      ['c', 'c', 'N'],
    ],
  ],
  [
    'FASTQ',
    '@a one\nGAT\nT\n+\n@I\n+#\n@b\nc\n+b\n!\n',
    [
      ['a', 'a one', 'GATT', '@I+#'],
      ['b', 'b', 'c', '!'],
    ],
  ],
])('reads %s however it is saved or cut', async (_, file, records) => {
  const expected = records.map(([name, header, letters, qualities]) => [name, header, letters, qualities]);
  for (const [form, bytes] of looseForms(file)) expect(await read(inChunks(bytes, 3)), form).toEqual(expected);
});

it('reads a web stream, and nothing from an empty file', async () => {
  expect(await read(new Blob(['>a\nAC', 'GT\n']).stream())).toEqual([['a', 'a', 'ACGT', undefined]]);
  expect(await read('')).toEqual([]);
});

it.each([
  ['GATTACA\n', {}, 'BAD_FASTA', /^f:1: /],
  ['>a\nAC\n', { format: 'fastq' }, 'BAD_FASTQ', /^f:1: /],
  ['@a\nAC\n+\nI\n', {}, 'BAD_FASTQ', /cut short/],
  [gzipSync('>a\nAC\n'), {}, 'COMPRESSED', /^f: .*gzip/],
])('refuses input %#', async (input, options, code, message) => {
  await expect(read(input, { name: 'f', ...options })).rejects.toMatchObject(failure(code, message));
});

it('writes lines of 60 from chunks of any size', () =>
  forAll(
    fc.tuple(fc.stringMatching(/^[ACGT]{0,200}$/, { size: 'max' }), fc.integer({ min: 1, max: 130 })),
    ([letters, size]) => {
      const written = joined(writeFasta({ name: 'a', sequence: inChunks(raw(letters), size) }));
      expect(written).toBe(`>a\n${letters.replace(/.{1,60}/g, '$&\n')}`);
    },
  ));

it('writes a name in place of the first word of a header, and refuses a second line', () => {
  expect(joined(writeFasta({ header: 'a one', sequence: 'AC' }))).toBe('>a one\nAC\n');
  expect(joined(writeFasta({ name: 'b', header: 'a one', sequence: '' }))).toBe('>b one\n');
  expect(() => writeFasta({ name: 'a\nb', sequence: '' })).toThrow(RangeError);
  expect(() => writeFasta({ sequence: '' })).toThrow(TypeError);
});

it.each(['A\nC\nG \nT\n', '\n\n', '', '>a\nA\n>b\nC\n>c\n>d\nG\n'])('reads %j in blocks as in one go', async (file) => {
  // The blank line carries the rest past the first chunk, whose faults both readers report before any pattern.
  const input = file ? [raw(`${' '.repeat(2 ** 16)}\n`), raw(file)] : [];
  const outcome = async (readAll) => {
    const notices = [];
    const options = { name: file.startsWith('>') ? 'p.fa' : 'p', onNotice: (notice) => notices.push(notice) };
    return [await readAll(options).catch(({ message }) => message), notices];
  };
  const inBlocks = async (options) => {
    const [blocks, patterns] = [[], []];
    for await (const block of readPatternBlocks(input, { ...options, blockBytes: () => 2 })) blocks.push(block);
    let lines = 0;
    for (; blocks.length > 0; blocks.shift()) {
      const parsed = parsePatternBlock(blocks[0]);
      if (!parsed) break;
      patterns.push(...parsed.patterns);
      lines += parsed.lines;
    }
    return [...patterns, ...(await flattened(resumePatterns(blocks, { lines, patterns: patterns.length }, options)))];
  };
  const expected = await outcome((options) => flattened(readPatterns(input, options)));
  expect(typeof expected[0] === 'string' || expected[1].length === 1).toBe(true);
  expect(await outcome(inBlocks)).toEqual(expected);
});
