// What shards must know of each other to answer as one index: the format, the kind of molecule, and the names.
// It is plain data, so that shards which never meet in one process can exchange it as JSON.
import { InputError } from '@refrain/core';
import { checkArray, decodeUtf8, toBytes } from '@refrain/core/toolkit';
import { FORMATS, type Format } from '@refrain/formats';
import { Collection } from '../collection.js';
import { formatOfAll } from '../formats.js';
import type { Catalog } from '../names/catalog.js';
import { CatalogWriter } from '../names/catalog-writer.js';
import { type Letters, lettersOf } from '../search/search.js';

export interface ShardSummary {
  readonly format: Format;
  readonly letters: Letters;
  /** The names that the documents came with, repeats and all. */
  readonly names: readonly string[];
}

/** A shard's place in its set. The format and the letters are those of the set, and the names are distinct in it. */
export interface ShardPlace extends ShardSummary {
  /** Its number, from 0, and how many there are. */
  readonly shard: number;
  readonly shards: number;
}

const NO_LETTERS: Letters = { all: 0, stray: 0, t: 0, u: 0 };

export function sumOfLetters(each: readonly Letters[]): Letters {
  const add = (a: Letters, b: Letters) => ({
    all: a.all + b.all,
    stray: a.stray + b.stray,
    t: a.t + b.t,
    u: a.u + b.u,
  });
  return each.reduce(add, NO_LETTERS);
}

/** The names that one build gives to documents that came with `names`. */
export function catalogOf(names: Iterable<Uint8Array>): Catalog {
  const writer = new CatalogWriter({});
  for (const name of names) writer.add(name);
  return writer.finish();
}

export function* ownNames(catalogs: readonly Catalog[]): Generator<Uint8Array> {
  for (const catalog of catalogs) for (let i = 0; i < catalog.length; i++) yield catalog.ownName(i);
}

export function* namesIn(summaries: readonly ShardSummary[]): Generator<Uint8Array> {
  for (const { names } of summaries) for (const name of names) yield toBytes('a name', name);
}

/** @throws InputError (`BAD_SUMMARY`) unless `summary`, which may come from a file, has the right shape. */
export function checkSummary(summary: ShardSummary, label: string): void {
  const { format, letters, names } = summary ?? {};
  const counted = Object.keys(NO_LETTERS).every((key) => Number.isSafeInteger(letters?.[key as keyof Letters]));
  if (FORMATS.includes(format) && counted && Array.isArray(names)) return;
  throw new InputError('BAD_SUMMARY', `${label} does not describe a shard`);
}

/** What `placeShards` needs to know of a shard. */
export function summarizeShard(shard: Collection): ShardSummary {
  const parts = Collection.partsOf('shard', shard);
  return { format: parts.format, letters: lettersOf(parts), names: Array.from(ownNames([parts.catalog]), decodeUtf8) };
}

/**
 * Each shard's place in the set, for the option `place` of `Shards.from`. `labels` name the shards in messages.
 *
 * @example
 * const shard = Collection.from([{ name: 'a', text: 'GATTACA' }]);
 * placeShards([shard, shard].map(summarizeShard))[1].names; // ['a~2']
 *
 * @throws InputError: `MIXED_FORMATS` or `BAD_SUMMARY`.
 */
export function placeShards(
  summaries: readonly ShardSummary[],
  { labels }: { readonly labels?: readonly string[] } = {},
): ShardPlace[] {
  checkArray('summaries', summaries);
  for (const [i, summary] of summaries.entries()) checkSummary(summary, labels?.[i] ?? `summary ${i}`);
  const kinds = summaries.map(({ format, names }) => ({ format, documentCount: names.length }));
  const format = formatOfAll(kinds, labels);
  const letters = sumOfLetters(summaries.map((summary) => summary.letters));
  const catalog = catalogOf(namesIn(summaries));
  let document = 0;
  return summaries.map(({ names }, shard) => {
    return { shard, shards: summaries.length, format, letters, names: names.map(() => catalog.name(document++)) };
  });
}
