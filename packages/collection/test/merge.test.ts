import { readFileSync } from 'node:fs';
import { failure, raw, seededRandom, upTo } from '@refrain/testkit';
import { describe, expect, it } from 'vitest';
import { Collection, CollectionBuilder, FORMATS, mergeCollections, PRESETS } from '../src/index.js';
import { built, contents } from './support.js';

const LAYOUTS = [...PRESETS.map((preset) => ({ preset })), { subsampling: 3 }];
const bytes = (collection) => Buffer.from(collection.toBytes()).toString('base64');
const names = (collection) => contents(collection).map(([name]) => name);
const named = (...list) => Collection.from(list.map((name) => ({ name, text: name })));
const from = async (files, options) => (await built(files, options)).collection;

/** Unlike `built`, it takes a name twice. */
async function build(files, options) {
  const builder = new CollectionBuilder(options);
  for (const [name, text] of files) await builder.read(name, raw(text));
  return builder.finish();
}

/** Names that clash with each other's numbers; texts that are empty, lack letters, or end in either case. */
function randomFile(format, random, longest) {
  const pick = (list) => list[random(list.length)];
  const name = () => pick(['a', 'a', 'a~2', 'a~3', 'a~2~2', 'b', 'caf\xe9']);
  const text = (letters) =>
    upTo(pick([0, 1, 3, longest]))
      .map(() => pick(letters))
      .join('');
  if (format !== 'fasta' && format !== 'fastq') return [name(), text(format === 'bytes' ? 'ab\0\xff' : 'abA\n')];
  const isFastq = format === 'fastq' || random(3) === 0;
  const records = upTo(random(4)).map(() => {
    const header = pick(['', '', ' ']) + name() + pick(['', ' more words']);
    const letters = text(pick(['ACGT', 'acgt', 'Ac-', '-', '--a', '--A']));
    return isFastq ? `@${header}\n${letters}\n+\n${'I'.repeat(letters.length)}\n` : `>${header}\n${letters}\n`;
  });
  return [isFastq ? 'x.fq' : 'x.fa', records.join('')];
}

describe.each(FORMATS)('format %s', (format) => {
  it('adds and merges to the bytes of one build', async () => {
    const random = seededRandom(FORMATS.indexOf(format));
    const reading = format === 'fasta' || format === 'fastq' ? {} : { format };
    for (const round of upTo(format === 'fasta' ? 60 : 16)) {
      const layout = LAYOUTS[round % LAYOUTS.length];
      const groups = upTo(2 + random(2)).map((i) =>
        upTo(random(4)).map(() => randomFile(format, random, i === 0 ? 300 : 8)),
      );
      const whole = bytes(await build(groups.flat(), { ...reading, ...layout }));
      const parts = [];
      for (const files of groups) {
        parts.push(await build(files, { ...reading, ...(parts.length === 0 ? layout : LAYOUTS[random(4)]) }));
      }
      let base = parts[0];
      for (const files of groups.slice(1)) base = await build(files, { base });
      expect([bytes(mergeCollections(parts)), bytes(base)], JSON.stringify(groups)).toEqual([whole, whole]);
    }
  });

  it.each(PRESETS)('grows the golden file of the preset %s', async (preset) => {
    const golden = Collection.fromBytes(
      readFileSync(new URL(`golden/collection-${format}-${preset}-1.rfn`, import.meta.url)),
    );
    const documents = upTo(golden.documentCount).map((i) => ({
      name: golden.name(i).replace(/~2$/, ''),
      text: golden.extract(i),
      header: golden.holdsSequences ? golden.header(i) : undefined,
    }));
    const atOnce = (...more) => bytes(Collection.from([...documents, ...more], { format, preset }));
    const short = { name: 'a', text: 'c' };
    expect(bytes(new CollectionBuilder({ base: golden }).add(short).finish())).toBe(atOnce(short));
    expect(bytes(mergeCollections([golden, golden]))).toBe(atOnce(...documents));
    expect(bytes(mergeCollections([golden]))).toBe(atOnce());
  });
});

it('finds the first letter far into a collection that follows a small one', () => {
  const documents = ['acgt', `${'-'.repeat(70_000)}Ac`].map((text, i) => ({ name: `${i}`, text }));
  const parts = documents.map((document) => Collection.from([document], { format: 'fasta' }));
  expect(bytes(mergeCollections(parts))).toBe(bytes(Collection.from(documents, { format: 'fasta' })));
});

it('numbers repeats anew, and tells only of the names that change', () => {
  const merged = (...parts) => {
    const notices = [];
    return [names(mergeCollections(parts, { onNotice: ({ message }) => notices.push(message) })), ...notices];
  };
  expect(merged(named('a', 'a'), named('b', 'b'))).toEqual([['a', 'a~2', 'b', 'b~2']]);
  expect(merged(named('a', 'a'), named('a', 'a'))).toEqual([
    ['a', 'a~2', 'a~3', 'a~4'],
    '2 repeated names were changed to a~3, a~4',
  ]);
  expect(merged(named('a', 'a'), named('a~2'))).toEqual([['a', 'a~3', 'a~2'], 'a repeated name was changed to a~3']);
});

it.each([
  [{}, { preset: 'compact', subsampling: 4 }],
  [{ preset: 'fast' }, { preset: 'fast' }],
  [{ preset: 'compact' }, { preset: 'compact' }],
  [{ subsampling: 0 }, { preset: 'compact' }],
  [{ subsampling: 9 }, { preset: 'compact', subsampling: 9 }],
])('lays a merge with %o out as %o', (options, layout) => {
  const { preset, subsampling } = mergeCollections(
    [Collection.from([], { subsampling: 4 }), named('a')],
    options,
  ).stats();
  expect({ preset, subsampling }).toEqual(layout);
});

describe('formats', () => {
  const FASTA = { 'g.fa': '>g\nACGT\n' };
  const mixed = (message) => expect.objectContaining(failure('MIXED_FORMATS', message));

  it('merges only those that one build takes together', () => {
    for (const first of FORMATS) {
      for (const second of FORMATS) {
        const parts = [first, second].map((format) => Collection.from([{ name: 'a', text: 'A' }], { format }));
        const merge = () => mergeCollections(parts).format;
        if (first === second) expect(merge()).toBe(first);
        else if (parts.every((part) => part.holdsSequences)) expect(merge()).toBe('fasta');
        else expect(merge).toThrow(mixed(new RegExp(`collection 1 is ${second}, but collection 0 is ${first}`)));
      }
    }
  });

  it('refuses a file or a format that does not fit the base', async () => {
    const [genomes, notes] = [await from(FASTA), await from({ 'notes.txt': 'words' })];
    await expect(from({ 'a.md': 'x' }, { base: genomes })).rejects.toThrow(mixed(/a.md is text, but the index is fa/));
    await expect(from(FASTA, { base: notes })).rejects.toThrow(mixed(/g.fa is fasta, but the index is text/));
    expect(() => new CollectionBuilder({ base: notes, format: 'lines' })).toThrow(mixed(/the input is lines/));
    expect(names(await from(FASTA, { base: notes, format: 'text' }))).toEqual(['notes.txt', 'g.fa']);
  });

  it.each(['old.fa', 'old'])('reads sequences as text if the base holds %s as text', async (name) => {
    const base = await from({ [name]: '>old\nACGT\n' }, { format: 'text' });
    expect(names(await from(FASTA, { base }))).toEqual([name, 'g.fa']);
  });
});

it('checks its arguments', () => {
  expect(() => mergeCollections([])).toThrow(RangeError);
  expect(() => mergeCollections([named('a'), 'b'])).toThrow(/collection 1 must be a Collection/);
  expect(() => new CollectionBuilder({ base: 'a.rfn' })).toThrow(/base must be a Collection/);
  expect(() => mergeCollections([named('a')], { preset: 'fast', subsampling: 2 })).toThrow(/needs the preset compact/);
  expect(() => mergeCollections([named('a')], { signal: AbortSignal.abort() })).toThrow(/aborted/);
});
