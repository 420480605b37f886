import { gzipSync } from 'node:zlib';
import { failure, inChunks, looseForms, raw, savedForms, shown, utf16 } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { CollectionBuilder } from '../src/index.js';
import { built, contents } from './support.js';

const FASTA = '>a café au lait\nGATTACA\ngatta\n>empty\n>b\nTTACAT\n';
const FASTQ = '@a café au lait\nGATTACAgatta\n+\n@IIIIIIIIII+\n@empty\n\n+\n\n@b\nTTACAT\n+b\nIIIIII\n';
const RECORDS = [
  ['a', 'GATTACAgatta'],
  ['empty', ''],
  ['b', 'TTACAT'],
];
const inUtf8 = (text: string) => shown(Buffer.from(text));

describe('files as people save them', () => {
  it.each([
    ['g.FA', FASTA],
    ['genomes', FASTA],
    ['r.fq', FASTQ],
    ['reads.txt', FASTQ],
  ])('give one index for every form of %s', async (name, file) => {
    const { collection, documents } = await built({ [name]: file });
    expect(documents).toEqual(RECORDS);
    for (const [form, bytes] of looseForms(file)) {
      const other = await built({ [name]: inChunks(bytes, 3) });
      expect(shown(other.collection.toBytes()), form).toBe(shown(collection.toBytes()));
    }
  });

  it.each(savedForms('café 😀 au lait\n\n two \n'))('give the same lines with %s', async (_, bytes) => {
    const { documents, notices } = await built({ f: inChunks(bytes, 1) }, { format: 'lines' });
    expect(Object.fromEntries(documents)).toEqual({ 'f:1': inUtf8('café 😀 au lait'), 'f:2': '', 'f:3': ' two ' });
    expect(notices).toEqual([]);
  });

  it('are decoded as text, and left alone as bytes', async () => {
    const files = { marked: Buffer.from('\ufeffé\r\n'), wide: utf16('\ufeffé\r\n') };
    expect((await built(files)).documents.map(([, text]) => text)).toEqual(Array(2).fill(inUtf8('é\r\n')));
    expect((await built(files, { format: 'bytes' })).documents.map(([, text]) => text)).toEqual(
      Object.values(files).map(shown),
    );
  });

  it('may be long UTF-16 that is cut inside its characters', async () => {
    const text = 'é😀\n'.repeat(20_000);
    const { documents } = await built({ f: inChunks(utf16(`\ufeff${text}`), 1001) });
    expect(documents[0][1] === inUtf8(text)).toBe(true);
    const cut = utf16(`\ufeff${text}`).subarray(0, -1);
    await expect(built({ f: cut })).rejects.toMatchObject(failure('BAD_ENCODING', /^f: /));
  });

  it.each(['caf\xe9', 'caf\xc3', '\xff\xfe\x00\xd8a\x00', '\xff\xfe\0\0a\0\0\0'])(
    'keep the bytes of %j',
    async (text) => {
      expect(await built({ f: raw(text) })).toMatchObject({ documents: [['f', text]], notices: ['NOT_UTF8'] });
    },
  );

  it('are refused by name as sequences in UTF-32', async () => {
    const file = raw('\xff\xfe\0\0>\0\0\0');
    await expect(built({ 'g.fa': file })).rejects.toMatchObject(failure('BAD_ENCODING', /^g\.fa: .*UTF-32/));
  });
});

describe('the format auto', () => {
  it.each([
    ['quote.md', '>Note\nACGT\n', 'text'],
    ['a.py', '@cache\nACGT\n+\nIIII\n', 'text'],
    ['NOTES', '> A quote, with words.\n\nAnd more: (1, 2).\n', 'text'],
    ['mail', '> Are you coming?\nYes\n', 'text'],
    ['style', '@import "a.css";\nb { c: d }\n', 'text'],
    ['lisp', '; a comment\n(car x)\n', 'text'],
    ['bases', 'ACGT\nACGT\n', 'text'],
    ['protein', '>sp|P0DTC2 Spike\nMFVFLVLLPLVSSQ*\n', 'fasta'],
    ['commented', '; from 1988\n> a\nACGT\n', 'fasta'],
    ['long', `>a\n${'ACGT'.repeat(20_000)}`, 'fasta'],
    ['odd.fna.gz', '>a\n1 2 3\n', 'fasta'],
    ['nanopore', `@a\n${'ACGT'.repeat(20_000)}\n+\n${'I'.repeat(80_000)}`, 'fastq'],
  ])('takes %s for what it is', async (name, file, format) => {
    expect((await built({ [name]: file })).collection.format).toBe(format);
  });

  it('joins FASTA and FASTQ, and says once that qualities are dropped', async () => {
    const { collection, notices } = await built({ a: '@a\nA\n+\nI\n', b: '@b\nC\n+\nI\n', c: '>c\nG\n' });
    expect([collection.format, collection.documentCount, notices]).toEqual(['fasta', 3, ['QUALITIES_DROPPED']]);
  });

  it('refuses sequences and text together, in either order', async () => {
    const mixed = failure('MIXED_FORMATS', /g\.fa is fasta/);
    await expect(built({ 'g.fa': FASTA, n: 'Words.' })).rejects.toMatchObject(mixed);
    await expect(built({ n: 'Words.', 'g.fa': FASTA })).rejects.toMatchObject(mixed);
  });

  it('takes an empty file for an empty text, or tells that it has no record', async () => {
    expect((await built({ a: '', b: 'x', c: '' })).documents.join(' ')).toBe('a, b,x c,');
    expect((await built({ a: '' })).documents).toEqual([['a', '']]);
    const { documents, notices } = await built({ a: '', b: FASTA, c: '', 'd.fa': '\n' });
    expect([documents, notices]).toEqual([RECORDS, Array(3).fill('NO_RECORDS')]);
  });
});

describe('compressed data', () => {
  const zip = raw('PK\x03\x04\xff');

  it.each([
    ['gzip', gzipSync('x')],
    ['xz', raw('\xfd7zXZ\0\0')],
    ['zstd', raw('\x28\xb5\x2f\xfd')],
    ['bzip2', raw('BZh91AY&SY')],
  ])('is not mistaken for text if it is %s', async (kind, file) => {
    await expect(built({ f: file })).rejects.toMatchObject(failure('COMPRESSED', new RegExp(`^f: this is ${kind}`)));
    const kept = { documents: [['f', shown(file)]], notices: ['STILL_COMPRESSED'] };
    expect(await built({ f: file }, { format: 'bytes' })).toMatchObject(kept);
  });

  it('may be a zip file among text, but not among sequences', async () => {
    expect(await built({ 'a.jar': zip })).toMatchObject({
      documents: [['a.jar', shown(zip)]],
      notices: ['STILL_COMPRESSED'],
    });
    await expect(built({ 'a.fa': zip })).rejects.toMatchObject(failure('COMPRESSED'));
  });
});

describe('a builder', () => {
  it('takes documents in pieces, and web streams', async () => {
    const builder = new CollectionBuilder().add({ name: 'a', text: 'x' }).append('y').append(raw('z'));
    await builder.read('b', new Blob(['streamed']).stream());
    expect(() => builder.append('more')).toThrow(/add has started/);
    expect(Object.fromEntries(contents(builder.finish()))).toEqual({ a: 'xyz', b: 'streamed' });
    expect(() => builder.finish()).toThrow(/finished/);
  });

  it('closes a bad input, and makes no collection of half a file', async () => {
    let closed = false;
    function* input() {
      try {
        for (;;) yield raw('@a\nAC\n+\nIII\n'.repeat(1000));
      } finally {
        closed = true;
      }
    }
    const builder = new CollectionBuilder();
    await expect(builder.read('r.fq', input())).rejects.toMatchObject(failure('BAD_FASTQ', /^r\.fq:4: /));
    expect(closed).toBe(true);
    expect(() => builder.finish()).toThrow(/failed/);
  });

  it('reads one file at a time', async () => {
    const builder = new CollectionBuilder();
    const first = builder.read('a', 'x');
    await expect(builder.read('b', 'y')).rejects.toThrow(/still reading/);
    await first;
    expect(contents(builder.finish())).toEqual([['a', 'x']]);
  });

  it('stops when it is aborted', async () => {
    await expect(built({ a: 'x' }, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  });

  it('checks its arguments', async () => {
    expect(() => new CollectionBuilder({ format: 'genbank' })).toThrow(RangeError);
    expect(() => new CollectionBuilder({ preset: 'tiny' })).toThrow(RangeError);
    await expect(built({ a: 7 })).rejects.toThrow(TypeError);
    await expect(built({ a: ['text'] })).rejects.toThrow(TypeError);
  });
});
