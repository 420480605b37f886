// Puts every query to the built `/load` entries and to the main ones: `node compare-load.mjs import|require`.
import { deepStrictEqual, ok, strictEqual, throws } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const load = process.argv[2] === 'require' ? createRequire(import.meta.url) : (name) => import(name);
const { FormatError, LimitError, readRecord, Structure } = await load('@refrain/core');
const { PRESET_PARTS, PRESETS, RIndex } = await load('@refrain/r-index');
const { RIndex: LoadedIndex } = await load('@refrain/r-index/load');
const { Collection } = await load('@refrain/collection');
const { Collection: LoadedCollection } = await load('@refrain/collection/load');
const { PredecessorSet } = await load('@refrain/predecessor');
const { HuffmanWaveletTree } = await load('@refrain/wavelet');
const search = await load('@refrain/search');

/** The result of `query` as plain data, or the error that it throws. */
function outcome(query) {
  try {
    const result = query();
    return typeof result?.next === 'function' ? [...result] : result;
  } catch (error) {
    // A method that linking has cut out shows as a TypeError, and no query here should give one.
    if (error instanceof TypeError || error instanceof ReferenceError) throw error;
    return { name: error.name, code: error.code, message: error.message };
  }
}

const ofMatch = (match) => [match.count, match.locate(), [...match.locateChunks()], match.precedingSymbols()];
const ofMaximal = ({ match, ...found }) => [found, found.length > 0 && match && ofMatch(match(0))];

/** The queries of both kinds, on a `read` that mostly occurs and a `pattern` that does. */
const commonQueries = (one, pattern, read) => [
  () => [one.length, one.space(), one.toBytes(), [...one.toChunks()]],
  () => [one.count(pattern), one.count(read), one.countMany([pattern, read, pattern.subarray(1)])],
  () => [one.locate(pattern), one.locate(pattern, { limit: 2 }), [...one.locateChunks(pattern, { chunkSize: 99 })]],
  () => ofMatch(one.search(pattern.subarray(1)).prepend(pattern[0])),
  () => [ofMaximal(one.maximalMatches(read, { minLength: 2 })), one.matchingStatistics(read)],
];

function indexAnswers(index) {
  const read = index.extract(0, Math.min(index.length, 60)).slice();
  const pattern = read.slice(0, 2);
  read[read.length >> 1] ^= 2;
  // A part of one's own may ask the BWT anything but `verify`.
  const { bwt } = index.parts;
  const row = bwt.length >> 1;
  return [
    ...commonQueries(index, pattern, read),
    () => [index.preset, index.runs, index.subsampling, index.sentinelRow, index.customParts],
    () => [
      index.range(pattern),
      index.locate(''),
      index.extract(0, index.length),
      index.extractAfter(row, 3),
      index.toRuns(),
    ],
    () => index.textChunks(),
    () => [...index.searchApproximately(read.subarray(0, 9), { mismatches: 1 })].map(ofMatch),
    () => [ofMaximal(search.maximalMatches(index, read)), search.matchingStatistics(index, read)],
    () => [bwt.get(row), bwt.lf(row), bwt.psi(row), bwt.rank(pattern[0], row), bwt.symbolCounts(), bwt.tally(0, row)],
    () => [bwt.extend({ start: 0, end: row }, pattern[0])],
    () => index.extract(0, index.length + 1),
    () => RIndex.fromBytes(index.toBytes()).verify(),
  ].map(outcome);
}

function collectionAnswers(collection) {
  const document = collection.lengthOf(0) > 0 ? 0 : 1;
  const read = collection.extract(document).subarray(0, 60);
  const pattern = read.subarray(0, 2);
  return [
    ...commonQueries(collection, pattern, read),
    () => [collection.stats(), collection.header(document), collection.indexOf(collection.name(document))],
    () => collection.locate(pattern, { bothStrands: true }),
    () => collection.locate(read.subarray(0, 9), { mismatches: 1 }),
    () => collection.locateLines(pattern),
    () => [collection.documentsWith(pattern), collection.documentsWithAll([pattern, read])],
    () => collection.extractChunks(document),
    () => collection.context(collection.region(`${collection.name(document)}:1-2`), 5),
  ].map(outcome);
}

function compare(Main, Loaded, answersOf, bytes, options = {}) {
  const open = (type, engine) => type.fromBytes(bytes, { ...options, engine });
  const loaded = open(Loaded, 'auto');
  strictEqual(loaded.engine, 'javascript');
  for (const engine of ['webassembly', 'javascript']) deepStrictEqual(answersOf(loaded), answersOf(open(Main, engine)));
  if (open(Main, 'auto').engine === 'webassembly' && !options.parts) {
    strictEqual(loaded.engineReason, 'the entries that only load have no WebAssembly kernels');
    throws(() => open(Loaded, 'webassembly'), LimitError);
  }
  strictEqual(Loaded.fromRecord(readRecord(bytes), options).length, Main.fromBytes(bytes, options).length);
  const flipped = bytes.map((byte, i) => (i === bytes.length - 20 ? byte ^ 1 : byte));
  for (const damaged of [flipped, bytes.subarray(0, -1), bytes.subarray(1)]) {
    throws(() => Loaded.fromBytes(damaged, options), FormatError);
  }
}

function goldenFiles(name) {
  const folder = new URL(`../../../packages/${name}/test/golden/`, import.meta.url);
  const files = readdirSync(folder).filter((file) => file.startsWith(`${name}-`));
  ok(files.length > 0);
  return files.map((file) => new Uint8Array(readFileSync(new URL(file, folder))));
}

let seed = 1;
function random(bound) {
  seed = (seed * 48271) % (2 ** 31 - 1);
  return seed % bound;
}
/** 25 copies of 400 symbols, each with a few changed. */
function copies(symbol) {
  const base = Array.from({ length: 400 }, symbol);
  return Array.from({ length: 25 }, () => base.map((old) => (random(100) === 0 ? symbol() : old)));
}
const genomes = copies(() => 'ACGTacgt\n'.charCodeAt(random(9)));
const TEXTS = [Uint8Array.from(genomes.flat()), Uint32Array.from(copies(() => 70_000 * random(600)).flat())];
const DOCUMENTS = genomes.map((genome, i) => ({ name: `genome${i}`, text: Uint8Array.from(genome) }));

/** A locator of one's own, which hands the matches of the linked copy to a locator of the main entry. */
class OwnLocator extends Structure {
  constructor(inner) {
    super();
    this.inner = inner;
  }
  static from = (...given) => new OwnLocator(PRESET_PARTS.balanced.locator.from(...given));
  static fromRecord = (record, ...given) =>
    new OwnLocator(PRESET_PARTS.balanced.locator.fromRecord(record.record('inner'), ...given));
  open = (rows) => this.inner.open(rows);
  read = (rows, positions) => this.inner.read(rows, positions);
  toRecord = () => ({ kind: 'test.Locator', version: 1, fields: { inner: this.inner } });
}

/** Each preset, and parts whose classes come from outside the linked copy. */
const OPTIONS = [
  ...PRESETS.map((preset) => ({ preset })),
  { subsampling: 8 },
  { preset: 'compact', parts: { sequence: HuffmanWaveletTree, sortedIntegers: PredecessorSet } },
  { preset: 'balanced', parts: { locator: OwnLocator } },
];

for (const bytes of goldenFiles('r-index')) compare(RIndex, LoadedIndex, indexAnswers, bytes);
for (const bytes of goldenFiles('collection')) compare(Collection, LoadedCollection, collectionAnswers, bytes);
for (const options of OPTIONS) {
  const { parts } = options;
  for (const text of TEXTS) compare(RIndex, LoadedIndex, indexAnswers, RIndex.from(text, options).toBytes(), { parts });
  compare(Collection, LoadedCollection, collectionAnswers, Collection.from(DOCUMENTS, options).toBytes(), { parts });
}
strictEqual(LoadedIndex.fromBytes(RIndex.from('').toBytes()).count(''), 1);
throws(() => RIndex.fromParts(LoadedIndex.fromBytes(RIndex.from('a').toBytes()).parts), /with the method verify/);
