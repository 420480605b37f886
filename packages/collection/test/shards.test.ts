import assert from 'node:assert/strict';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { failure, forAll, upTo } from '@refrain/testkit';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { Collection, PRESETS, placeShards, Shards, summarizeShard } from '../src/index.js';
import { buildCollection, shardsIn, splitInputs } from '../src/node/index.js';
import { contents } from './support.js';

const word = (letters, minLength, maxLength) => fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength });
const shardOf = (letters) =>
  fc.array(fc.record({ name: fc.constantFrom('a', 'a', 'a~2', 'a~3', 'b'), text: word(letters, 0, 24) }), {
    maxLength: 3,
  });
/** DNA, RNA, neither, and enough protein to matter in one shard but not always in all. */
const anyShard = fc.constantFrom('ACGTa', 'ACGTa', 'AT', 'ACGU', 'ACG', 'AACCGGTTE', 'AC\n').chain(shardOf);
const cases = fc.record({
  documents: fc.array(anyShard, { minLength: 1, maxLength: 4 }),
  format: fc.constantFrom('fasta', 'fasta', 'text'),
  preset: fc.constantFrom(...PRESETS),
  patterns: fc.array(word('AACGTU', 1, 3), { minLength: 1, maxLength: 3 }),
  read: word('AACCGTUN', 0, 20),
  options: fc.record(
    {
      bothStrands: fc.boolean(),
      mismatches: fc.nat(1),
      starts: fc.boolean(),
      minLength: fc.integer({ min: 1, max: 4 }),
    },
    { requiredKeys: [] },
  ),
  limit: fc.nat(6),
});

/** What a call gives or throws, with arrays of any type alike. */
function outcome(call) {
  try {
    return JSON.parse(JSON.stringify(call(), (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));
  } catch (error) {
    return { refused: error.code, message: error.message };
  }
}

const rowsOf = (hits) => upTo(hits.length).map((i) => `${hits.documents[i]} ${hits.starts[i]} ${hits.strands[i]}`);

function build({ documents, format, preset }) {
  // As from a build of nothing, an empty shard is text.
  const shards = documents.map((some) => Collection.from(some, { format: some.length > 0 ? format : 'text', preset }));
  const all = documents.flat();
  return { shards, set: Shards.from(shards), one: Collection.from(all, { format: all.length > 0 ? format : 'text' }) };
}

describe('Shards', () => {
  it('answers as one index does', () => {
    forAll(cases, (given) => {
      const { set, one } = build(given);
      const { patterns, read, options, limit } = given;
      const calls = [
        (index) => [index.documentCount, index.length, index.format, contents(index)],
        (index) => upTo(one.documentCount).map((i) => [index.indexOf(one.name(i)), index.header(i), index.lengthOf(i)]),
        (index) => index.region('a~2:2-3'),
        (index) => index.context({ document: limit, start: 1, end: 2 }, 2),
        (index) => [index.countMany(patterns, options), index.count(patterns[0], options)],
        (index) => index.locate(patterns[0], options),
        (index) => [...index.locateLines(patterns[0], options)],
        (index) => [...index.locateLines(patterns[0], { ...options, limit })].flatMap(({ hits }) => hits).length,
        (index) => [index.documentsWith(patterns[0], options), index.documentsWithAll(patterns, options)],
        (index) => index.matchingStatistics(read, options),
        (index) => index.maximalMatches(read, { ...options, positions: 1000 }),
        (index) => index.maximalMatches(read, { ...options, positions: limit }).hits.map(({ length }) => length),
      ];
      for (const call of calls)
        assert.deepEqual(
          outcome(() => call(set)),
          outcome(() => call(one)),
          String(call),
        );
      if (outcome(() => one.count('A', options)).refused) return;

      const all = rowsOf(one.locate(patterns[0], options));
      const some = rowsOf(set.locate(patterns[0], { ...options, limit }));
      assert.equal(some.length, Math.min(limit, all.length));
      assert.deepEqual(
        some,
        all.filter((row) => some.includes(row)),
      );
      const { lengths, places } = set.matchingStatistics(read, { ...options, positions: true });
      for (const [i, length] of lengths.entries()) {
        const found =
          length > 0 ? rowsOf(one.locate(read.slice(i, i + length), { bothStrands: options.bothStrands })) : ['0 0 0'];
        assert.ok(found.includes(`${places.documents[i]} ${places.starts[i]} ${places.strands[i]}`));
      }
    });
  });

  it('gives its share of the answers from a shard and its place alone', () => {
    forAll(cases, (given) => {
      const { shards, one } = build(given);
      const places = JSON.parse(JSON.stringify(placeShards(shards.map(summarizeShard))));
      const placed = shards.map((shard, i) => Shards.from([shard], { place: places[i] }));
      const named = (index) => {
        const hits = index.locate(given.patterns[0], given.options);
        return upTo(hits.length).map((i) => [index.name(hits.documents[i]), hits.starts[i], hits.strands[i]]);
      };
      assert.deepEqual(
        outcome(() => placed.flatMap(named)),
        outcome(() => named(one)),
      );
    });
  });

  it('refuses what one build would, and a place that does not fit', () => {
    const [fasta, fastq, text, lines] = ['fasta', 'fastq', 'text', 'lines'].map((format) =>
      Collection.from([{ name: 'a', text: 'AC' }], { format }),
    );
    const refusal = (code, message) => expect.objectContaining(failure(code, message));
    expect(Shards.from([fastq, fasta]).format).toBe('fasta');
    expect(() => Shards.from([fasta, text], { labels: ['x', 'y'] })).toThrow(
      refusal('MIXED_FORMATS', /y is text, but x/),
    );
    expect(() => placeShards([text, lines].map(summarizeShard))).toThrow(refusal('MIXED_FORMATS'));
    expect(() => placeShards([{}])).toThrow(refusal('BAD_SUMMARY'));
    const [place] = placeShards([summarizeShard(text)]);
    expect(() => Shards.from([fasta], { place })).toThrow(refusal('BAD_SUMMARY'));
    expect(() => Shards.from([])).toThrow(RangeError);
    expect(() => Shards.from([text, 'b.rfn'])).toThrow(TypeError);
    expect(() => Shards.from([text, text]).locateChunks('')).toThrow(RangeError);
  });
});

describe('files of shards', () => {
  const folder = fs.mkdtempSync(join(tmpdir(), 'refrain-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  const write = (files) =>
    Object.entries(files).map(([name, data]) => {
      fs.writeFileSync(join(folder, name), data);
      return join(folder, name);
    });

  it.each([1, 6, 30, 1000])('splits inputs at a size of %d into the documents of one build', async (size) => {
    const sequences = write({
      empty: '',
      'a.fa': '; note\n> a  first\r\nGATT\r\naca\r\n>b\n>a\nTTTT\n>c\nGG',
      reads: '@r 1\nACGTAC\n+\n@IIIII\n@none\n\n+\n\n@s\nGGGT\n+s\nIIII\n',
      last: '',
    });
    const texts = write({ 'a.md': '> quoted\nwords\n>more\n', b: 'some more words' });
    for (const [i, inputs] of [sequences, texts].entries()) {
      const lists = await splitInputs(inputs, { size, folder: join(folder, `pieces-${size}-${i}`) });
      const set = Shards.from(await Promise.all(lists.map((list) => buildCollection(list))));
      const headers = (index) => upTo(index.documentCount).map((document) => index.header(document));
      const one = await buildCollection(inputs);
      expect([set.format, contents(set), headers(set)]).toEqual([one.format, contents(one), headers(one)]);
      expect(lists.length).toBe({ 1: [5, 2], 6: [4, 2], 30: [1, 2], 1000: [1, 1] }[size][i]);
    }
  });

  it('names the line of a fault in a file that it cuts, and refuses a pipe', async () => {
    const options = { size: 1, folder: join(folder, 'faulty') };
    await expect(splitInputs(write({ 'bad.fa': '>a\nA\n>b\nA>\n' }), options)).rejects.toMatchObject(
      failure('BAD_FASTA', /bad.fa:4/),
    );
    await expect(splitInputs(['-'], options)).rejects.toMatchObject(failure('CANNOT_READ'));
  });

  it('gives a large zip or UTF-32 file to a shard whole, as a build takes it', async () => {
    const inputs = write({ 'a.jar': 'PK\x03\x04 and more', wide: Buffer.from([0xff, 0xfe, 0, 0, 0x41, 0, 0, 0]) });
    expect(await splitInputs(inputs, { size: 1, folder })).toEqual(inputs.map((input) => [input]));
  });

  it('lists a folder of shards by number', () => {
    expect(() => shardsIn(folder)).toThrow(/holds no shard/);
    write({ '10.rfn': '', '2.rfn': '', 'b.rfn': '', '.hidden.rfn': '' });
    expect(shardsIn(folder).map((path) => basename(path))).toEqual(['2.rfn', '10.rfn', 'b.rfn']);
  });
});
