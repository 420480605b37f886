import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failure } from '@refrain/testkit';
import { afterAll, describe, expect, it } from 'vitest';
import { Collection, CollectionBuilder, mergeCollections, PRESETS, Shards } from '../src/index.js';
import { Collection as Loaded } from '../src/load/index.js';
import {
  addToCollection,
  buildCollection,
  mergeCollectionFiles,
  openCollection,
  openShards,
} from '../src/node/index.js';
import { PlainLocator } from './own-locator.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'refrain-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const parts = { locator: PlainLocator };
const documents = ['GATTACA'.repeat(9), 'ttacaT', ''].map((text, i) => ({ name: `d${i}`, text }));
const stock = Collection.from(documents, { format: 'fasta' });
const answersOf = (collection) => [
  collection.locate('TTACA', { bothStrands: true, mismatches: 1 }),
  collection.search('ACA').prepend('T').locate(),
  collection.maximalMatches('CATTACAG', { positions: 20 }),
  collection.extract(1),
  collection.region('d1:2-3'),
];

describe('a part of the caller', () => {
  const own = Collection.from(documents, { format: 'fasta', parts });

  it.each(PRESETS)('is built, saved and loaded with %s', (preset) => {
    const bytes = Collection.from(documents, { format: 'fasta', preset, parts }).toBytes();
    for (const type of [Collection, Loaded]) {
      const collection = type.fromBytes(bytes, { parts });
      expect(answersOf(collection)).toEqual(answersOf(stock));
      expect(collection.stats()).toMatchObject({ preset, customParts: ['locator'] });
      expect(() => type.fromBytes(bytes)).toThrow(expect.objectContaining(failure('WRONG_KIND', /parts\.locator/)));
    }
    Collection.fromBytes(bytes, { parts }).verify();
  });

  it('is kept or replaced by adding and merging, but never dropped silently', () => {
    const refusal = expect.objectContaining(failure('CUSTOM_PARTS', /parts\.locator/));
    expect(() => mergeCollections([own, stock])).toThrow(refusal);
    expect(() => new CollectionBuilder({ base: own })).toThrow(refusal);
    const twice = (options) => Collection.from([...documents, ...documents], { format: 'fasta', ...options }).toBytes();
    expect(mergeCollections([own, own], { parts }).toBytes()).toEqual(twice({ parts }));
    expect(mergeCollections([own, own], { preset: 'balanced' }).toBytes()).toEqual(twice());
    expect(mergeCollections([stock, own]).toBytes()).toEqual(twice());
  });

  it('goes through files', async () => {
    const [input, output] = [join(folder, 'a.fa'), join(folder, 'a.rfn')];
    fs.writeFileSync(input, '>a\nGATTACA\n');
    await buildCollection([input], { output, parts });
    await addToCollection(output, [input], { parts });
    await mergeCollectionFiles([output, output], { output, force: true, parts });
    expect(openCollection(output, { parts }).stats()).toMatchObject({ documents: 4, customParts: ['locator'] });
    expect([...openShards([output, output], { parts }).locate('TTA').starts]).toEqual(Array(8).fill(2));
    expect(() => openCollection(output)).toThrow(expect.objectContaining(failure('WRONG_KIND', /a\.rfn: /)));
  });
});

it('ignores the number that map passes for options', () => {
  const path = join(folder, 'stock.rfn');
  fs.writeFileSync(path, stock.toBytes());
  const buffers = [stock.toBytes(), stock.toBytes()];
  const all = [
    ...[path, path].map(openCollection),
    ...buffers.map(Collection.fromBytes),
    ...buffers.map(Loaded.fromBytes),
  ];
  expect(all.map(answersOf)).toEqual(Array(6).fill(answersOf(stock)));
});

describe('the entry load', () => {
  const golden = new URL('golden/', import.meta.url);

  it.each(fs.readdirSync(golden).filter((name) => name.startsWith('collection-')))(
    'reads %s as the main entry does',
    (name) => {
      const bytes = new Uint8Array(fs.readFileSync(new URL(name, golden)));
      const [loaded, full] = [Loaded.fromBytes(bytes), Collection.fromBytes(bytes)];
      const pattern = full.extract(full.lengthOf(0) > 0 ? 0 : 1).subarray(0, 2);
      expect(loaded.locate(pattern).length).toBeGreaterThan(0);
      expect([loaded.locate(pattern), loaded.stats(), loaded.toBytes()]).toEqual([
        full.locate(pattern),
        full.stats(),
        full.toBytes(),
      ]);
    },
  );

  it('gives nothing to merge or to make a shard of', () => {
    const loaded = Loaded.fromBytes(stock.toBytes());
    expect(() => Shards.from([stock, loaded])).toThrow(/a shard must be a Collection of the main entry/);
    expect(() => mergeCollections([loaded])).toThrow(/collection 0 must be a Collection of the main entry/);
  });
});

it('hands the option engine to the index, in building and in loading', () => {
  for (const engine of ['webassembly', 'javascript']) {
    const built = Collection.from(documents, { format: 'fasta', engine });
    const all = [
      built,
      Collection.fromBytes(built.toBytes(), { engine }),
      Loaded.fromBytes(built.toBytes(), { engine }),
    ];
    expect(all.map((collection) => collection.parts.index.engine)).toEqual(Array(3).fill(engine));
    expect(all.map(answersOf)).toEqual(Array(3).fill(answersOf(stock)));
  }
});
