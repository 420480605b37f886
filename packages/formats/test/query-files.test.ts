import { gzipSync } from 'node:zlib';
import { chunkings, failure, flattened, inChunks, looseForms, raw, savedForms, shown } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { type Input, type PatternOptions, readBed, readPatterns } from '../src/index.js';

/** Blank lines that carry what follows past the part that a reader looks at as a whole. */
const LEAD = raw(`${' '.repeat(2 ** 16)}\n`);

describe('readPatterns', () => {
  async function read(input: Input, options: PatternOptions = {}) {
    const notices: string[] = [];
    const found = await flattened(readPatterns(input, { ...options, onNotice: ({ code }) => notices.push(code) }));
    return { patterns: found.map(({ name, text }) => (name ? `${name}=` : '') + shown(text)), notices };
  }

  it.each([
    ['lines', 'TTACA\nacg\n', ['TTACA', 'acg']],
    ['fasta', '>p one\nTTA\nCA\n>p\nacg\n', ['p=TTACA', 'p=acg']],
    ['fastq', '@p one\nTTACA\n+\n@IIII\n@q\nacg\n+\nIII\n', ['p=TTACA', 'q=acg']],
  ] as const)('reads %s for sequences, however it is saved or cut', async (format, file, patterns) => {
    for (const [form, bytes] of looseForms(file)) {
      expect(await read(inChunks(bytes, 1), { sequences: true }), form).toEqual({ patterns, notices: [] });
    }
    for (const chunks of chunkings(raw(file.replaceAll('\n', '\r\n')))) {
      const input = (function* () {
        yield LEAD;
        yield* chunks;
      })();
      expect((await read(input, { format })).patterns).toEqual(patterns);
    }
  });

  it.each(savedForms('café au lait\n\n  return\n'))('reads lines of text with %s', async (_, bytes) => {
    expect(await read(bytes)).toEqual({ patterns: ['caf\xc3\xa9 au lait', '  return'], notices: [] });
  });

  it('takes text that only looks like records for lines', async () => {
    expect((await read('@Override\npublic void\n')).patterns).toEqual(['@Override', 'public void']);
    expect((await read('>p\nACGT\n', { format: 'lines' })).patterns).toEqual(['>p', 'ACGT']);
  });

  it('tells of what would miss without a visible cause', async () => {
    expect(await read('a \nb\t\n')).toEqual({ patterns: ['a ', 'b\t'], notices: ['TRAILING_BLANK'] });
    expect(await read(raw('caf\xe9'))).toEqual({ patterns: ['caf\xe9'], notices: ['NOT_UTF8'] });
    for (const [name, file] of Object.entries({ 'p.fa': '', 'p.fq': '\r\n', p: ' \n' })) {
      expect(await read(file, { name })).toEqual({ patterns: [], notices: ['NO_PATTERNS'] });
    }
  });

  it.each([
    ['EMPTY_PATTERN', '>p\nA\n>q\n>r\nA\n', /^p\.fa:3: the pattern "q"/],
    ['BAD_FASTA', 'ACGT\n', /^p\.fa:1: /],
    ['BAD_ENCODING', raw('\0\0\xfe\xff\0\0\0A'), /UTF-32/],
    ['COMPRESSED', gzipSync('A'), /gzip/],
  ])('fails with %s', async (code, file, message) => {
    await expect(read(file, { name: 'p.fa' })).rejects.toMatchObject(failure(code, message));
  });
});

describe('readBed', () => {
  const names = ['a', 'b c', 'tab\there', 'back\\slash', 'C:\\temp', '#1', 'track', '"q"'];
  const documents = { indexOf: (name) => names.indexOf(name), lengthOf: () => 200 };
  const read = async (input: Input) =>
    (await flattened(readBed(input, documents, { name: 'h.bed' }))).map((region) => Object.values(region).join());

  it.each(looseForms('track name=x\n# note\na\t2\t7\tTTACA\t0\t+\nb c\t0\t0\n'))('reads %s', async (_, bytes) => {
    expect(await read(inChunks(bytes, 1))).toEqual(['0,2,7', '1,0,0']);
  });

  it('reads under every chunking', async () => {
    for (const chunks of chunkings(raw('a\t2\t7\r\nb c\t0\t10'))) {
      expect(await read([LEAD, ...Array.from(chunks, (chunk) => chunk.slice())])).toEqual(['0,2,7', '1,0,10']);
    }
  });

  it('finds awkward names, escaped or not', async () => {
    const fields = ['tab\\there', 'back\\\\slash', 'C:\\temp', '#1', 'track', '"q"'];
    expect(await read(fields.map((name) => `${name}\t0\t1\n`).join(''))).toEqual(
      [2, 3, 4, 5, 6, 7].map((i) => `${i},0,1`),
    );
  });

  it.each(['a 100  200', '"a"\t"100"\t"200"', 'a\t1e+02\t2e+02', 'a\t100.0\t200.0', 'a \t 100\t200 '])(
    'reads %j, as R, pandas and people write it',
    async (line) => expect(await read(line)).toEqual(['0,100,200']),
  );

  it.each([
    ['a,1,2', 'BAD_BED', /separated by tabs/],
    ['a\tNA\t2', 'BAD_BED', /the start .* "NA"/],
    ['a\t-1\t2', 'BAD_BED', /the start .* "-1"/],
    ['a\t1\t2.5', 'BAD_BED', /the end .* "2\.5"/],
    ['z\t1\t2', 'UNKNOWN_DOCUMENT', /"z"/],
    ['a\t2\t1', 'BAD_REGION', /2 to 1/],
    ['a\t0\t201', 'BAD_REGION', /length is 200/],
  ])('refuses %j, and names the line', async (line, code, cause) => {
    const message = new RegExp(`^h\\.bed:2: .*${cause.source}`);
    await expect(read(`a\t0\t1\n${line}\n`)).rejects.toMatchObject(failure(code, message));
  });
});
