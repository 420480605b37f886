import { EliasFano } from '@refrain/bitvectors';
import { type Field, Structure } from '@refrain/core';
import { RIndex } from '@refrain/r-index';
import { checkStorage, goldenFile, PRESET_ENGINES, raw, readGolden, shown, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { Collection, FORMATS } from '../src/index.js';
import { built, contents } from './support.js';

const LINES = upTo(40).map((i) => (i === 1 ? 'GATTACA' : ''));

/** The input of each golden file, and what it must give for good. "TTAC" is at 2 in the second document. */
const GOLDEN = {
  fasta: {
    files: { 'g.fa': '>a first\nNNnnAC\n>a again\nGAttaCA\n> é\n' },
    documents: { a: 'NNnnAC', 'a~2': 'GAttaCA', é: '' },
    headers: ['a first', 'a again', ' \xc3\xa9'],
  },
  fastq: {
    files: { 'r.fq': '@r/1 x\nacgu\n+\nIIII\n@r/2\nGATTACA\n+\nIIIIIII\n' },
    documents: { 'r/1': 'acgu', 'r/2': 'GATTACA' },
    headers: ['r/1 x', 'r/2'],
  },
  text: {
    files: { 'v1/a.js': 'gattaca\r\n', 'v2/a.js': 'éTTAC', empty: '' },
    documents: { 'v1/a.js': 'gattaca\r\n', 'v2/a.js': '\xc3\xa9TTAC', empty: '' },
  },
  lines: {
    files: { log: `${LINES.join('\n')}\n` },
    documents: Object.fromEntries(LINES.map((line, i) => [`log:${i + 1}`, line])),
  },
  bytes: {
    files: { a: raw('\xef\xbb\xbf\0$'), b: raw('\xff\x01TTAC\0') },
    documents: { a: '\xef\xbb\xbf\0$', b: '\xff\x01TTAC\0' },
  },
};

describe.each(PRESET_ENGINES)('preset %s in %s', (preset, engine) => {
  describe.each(FORMATS)('format %s', (format) => {
    const { files, documents, headers = Object.keys(documents) } = GOLDEN[format];

    function check(collection: Collection): void {
      const length = Object.values(documents).join('').length;
      expect(collection.stats()).toMatchObject({ format, preset, length, documents: headers.length });
      expect(contents(collection)).toEqual(Object.entries(documents));
      expect(headers.map((_, i) => shown(collection.header(i)))).toEqual(headers);
      expect(collection.locate('TTAC')).toMatchObject({ documents: Uint32Array.of(1), starts: Uint32Array.of(2) });
      expect(collection.engine).toBe(engine);
      collection.verify();
    }

    it('loads from any memory, and refuses damage', async () => {
      const { collection } = await built(files, { format, preset, engine });
      checkStorage(collection, (bytes) => Collection.fromBytes(bytes, { engine }), check);
      expect(collection.stats().bytes).toBe(collection.toBytes().length);
    });

    it('opens its golden file', async () => {
      const { collection } = await built(files, { format, preset, engine });
      const file = goldenFile(import.meta.url, `collection-${format}-${preset}-1`);
      check(
        Collection.fromBytes(
          readGolden(file, () => collection),
          { engine },
        ),
      );
    });
  });
});

describe('a file whose checksum is right', () => {
  const documents = ['ACgt', 'TT'].map((text) => ({ name: text, text }));
  const record = Collection.from(documents, { format: 'fasta' }).toRecord();

  function loaded(fields: Record<string, Field>, version = 1): Collection {
    class Altered extends Structure {
      toRecord = () => ({ ...record, version, fields: { ...record.fields, ...fields } });
    }
    return Collection.fromBytes(new Altered().toBytes());
  }

  it.each([
    ['NEWER_VERSION', () => loaded({}, 2)],
    ['NEWER_VERSION', () => loaded({ format: 'genbank' })],
    ['WRONG_KIND', () => Collection.fromBytes(RIndex.from('abc').toBytes())],
    ['DAMAGED', () => loaded({ starts: EliasFano.from([0, 8]) })],
    ['DAMAGED', () => loaded({ starts: EliasFano.from([0, 5, 9]) })],
    ['DAMAGED', () => loaded({ format: 'text' })],
  ])('is refused on loading as %s (%#)', (code, load) => {
    expect(load).toThrow(expect.objectContaining({ name: 'FormatError', code }));
  });

  it.each([
    [/do not end where/, { starts: EliasFano.from([0, 4, 8]) }],
    [/letter case/, { caseFlips: EliasFano.from([2, 99]) }],
    [/symbols that no document/, { index: RIndex.from(Uint16Array.of(97, 67, 71, 84, 256, 84, 84, 256)) }],
  ])('fails verify with %s', (message, fields) => {
    const collection = loaded(fields);
    expect(() => collection.verify()).toThrow(message);
  });
});
