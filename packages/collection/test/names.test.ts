import { failure, forAll, joined, raw, shown, upTo } from '@refrain/testkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Collection, fastaChunks } from '../src/index.js';
import { CatalogWriter } from '../src/names/catalog-writer.js';
import { built } from './support.js';

const empty = (names: string[]) => names.map((name) => ({ name, text: '' }));

function naiveNames(given: string[]): string[] {
  const taken = new Set(given);
  return given.map((name, i) => {
    if (given.indexOf(name) === i) return name;
    let number = 2;
    while (taken.has(`${name}~${number}`)) number++;
    taken.add(`${name}~${number}`);
    return `${name}~${number}`;
  });
}

it('keeps names distinct, finds them, and remembers what they came as', () => {
  const name = fc.string({ unit: fc.constantFrom('a', 'ab', '~2', '~3', 'é', '\ufeff', 'x'.repeat(70)), maxLength: 3 });
  forAll(
    fc.array(name, { maxLength: 80, size: 'max' }),
    (given) => {
      const collection = Collection.fromBytes(Collection.from(empty(given)).toBytes());
      const names = naiveNames(given);
      const order = [...upTo(given.length).reverse(), ...upTo(given.length)];
      expect(order.map((i) => collection.name(i))).toEqual(order.map((i) => names[i]));
      expect(names.map((name) => collection.indexOf(name))).toEqual(upTo(given.length));
      expect(given.map((_, i) => Buffer.from(collection.header(i)).toString())).toEqual(given);
      expect(collection.indexOf('absent')).toBe(-1);
      collection.verify();
    },
    100,
  );
});

it('tells of repeated names once', () => {
  const notices = [];
  Collection.from(empty([...'aaaaab']), { onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual([{ code: 'RENAMED', message: '4 repeated names were changed to a~2, a~3, a~4, …' }]);
});

it('repairs a name that is not UTF-8, and keeps its header', async () => {
  const { collection, notices } = await built({ 'g.fa': raw('>caf\xe9 cr\xe8me\nAC\n') });
  expect([collection.name(0), shown(collection.header(0))]).toEqual(['caf\ufffd', 'caf\xe9 cr\xe8me']);
  expect(notices).toEqual(['NAME_NOT_UTF8']);
});

it('refuses a name or a header past the limit', async () => {
  const long = 'x'.repeat(2 ** 26 + 1);
  expect(() => Collection.from(empty([long]))).toThrow(expect.objectContaining(failure('TOO_LARGE', /name/)));
  await expect(built({ 'g.fa': `>${long}` })).rejects.toMatchObject(failure('TOO_LARGE', /^g\.fa:1:/));
});

it('refuses the document after the last that fits', () => {
  const writer = Object.assign(new CatalogWriter({}), { length: 2 ** 30 - 1 });
  writer.add(raw('last'));
  expect(() => writer.add(raw('more'))).toThrow(expect.objectContaining(failure('TOO_LARGE', /number of documents/)));
});

it('takes a few bytes for each of many lines, besides the index', async () => {
  const { collection, documents } = await built({ 'logs/app.log': 'ok\n'.repeat(20_000) }, { format: 'lines' });
  expect(documents.every(([name], i) => name === `logs/app.log:${i + 1}`)).toBe(true);
  expect(collection.documentCount).toBe(20_000);
  expect(collection.byteLength).toBeLessThan(4 * 20_000);
});

describe('regions', () => {
  const collection = Collection.from(['a', 'a:2-3', 'b:c'].map((name) => ({ name, text: 'x'.repeat(2000) })));

  it.each([
    ['a', 0, 0, 2000],
    ['a:2-4', 0, 1, 4],
    ['a:7-7', 0, 6, 7],
    ['a:5', 0, 4, 2000],
    ['a:5-', 0, 4, 2000],
    ['a:-5', 0, 0, 5],
    ['a:1,000-1,001', 0, 999, 1001],
    ['a:2-3', 1, 0, 2000],
    ['a:2-3:2-3', 1, 1, 3],
    ['b:c:1-1', 2, 0, 1],
  ])('reads %s', (text, document, start, end) => {
    expect(collection.region(text)).toEqual({ document, start, end });
  });

  it('cuts back an end, and says so', () => {
    const codes = [];
    expect(collection.region('a:2-9999', { onNotice: ({ code }) => codes.push(code) }).end).toBe(2000);
    expect(codes).toEqual(['CLIPPED']);
  });

  it.each([
    ...['z', 'z:1-2', '', 'b'].map((text) => [text, 'UNKNOWN_DOCUMENT']),
    ...['a:', 'a:-', 'a:x', 'a:0-5', 'a:5-4', 'a:2001-2002', 'a:1.5'].map((text) => [text, 'BAD_REGION']),
  ])('refuses "%s"', (text, code) => {
    expect(() => collection.region(text)).toThrow(expect.objectContaining({ code }));
  });
});

describe('fastaChunks', () => {
  const text = 'GATTACAgattaca'.repeat(160_000);
  const collection = Collection.from([{ name: 'a', header: 'a\tfirst one', text }], { format: 'fasta' });
  const fasta = (end: number, options = {}) => joined(fastaChunks(collection, { document: 0, start: 0, end }, options));

  it.each([0, 1, 59, 60, 61, 120, text.length])('wraps %i letters in lines of 60', (end) => {
    expect(fasta(end) === `>a\n${text.slice(0, end).replace(/.{1,60}/g, '$&\n')}`).toBe(true);
  });

  it('writes a label, the whole header, or both', () => {
    expect(fasta(2, { label: 'a:1-2' })).toBe('>a:1-2\nGA\n');
    expect(fasta(2, { wholeHeader: true })).toBe('>a\tfirst one\nGA\n');
    expect(fasta(2, { label: 'a:1-2', wholeHeader: true })).toBe('>a:1-2\tfirst one\nGA\n');
  });

  it('refuses what would not be FASTA', () => {
    expect(() => fasta(2, { label: 'a\n>b' })).toThrow(RangeError);
    expect(() => fastaChunks(Collection.from(empty(['a'])), { document: 0, start: 0, end: 0 })).toThrow(RangeError);
  });
});
