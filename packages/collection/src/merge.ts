import { InputError } from '@refrain/core';
import { checkArray, withinMemory } from '@refrain/core/toolkit';
import type { Format } from '@refrain/formats';
import { Collection } from './collection.js';
import { formatOfAll } from './formats.js';
import type { Parts } from './parts.js';
import { type CollectionOptions, NAMING, PartsWriter } from './parts-writer.js';

/** The format that further documents must fit. A build of nothing at all says `text`, but has decided nothing. */
export function fixedFormat({ format, catalog }: Parts): Format | undefined {
  return format === 'text' && catalog.length === 0 ? undefined : format;
}

/**
 * `options`, with the preset and the subsampling of `parts` where they say nothing else.
 * @throws InputError (`CUSTOM_PARTS`) if that would silently drop a part that is not the preset's.
 */
export function withLayoutOf<T extends CollectionOptions>({ index }: Parts, options: T): T {
  if (options.preset !== undefined || (options.subsampling && index.preset !== 'small')) return options;
  const dropped = index.customParts.find((name) => !options.parts?.[name]);
  if (dropped) {
    const remedy = `give its class as the option parts.${dropped}, or name a preset to replace it`;
    throw new InputError('CUSTOM_PARTS', `the index's ${dropped} is not that of its preset; ${remedy}`);
  }
  return { ...options, preset: index.preset, subsampling: options.subsampling ?? index.subsampling };
}

/** `mergeCollections`, whose errors call the collections by `names`. */
export function mergeNamed(
  collections: readonly Collection[],
  names: readonly string[],
  options: CollectionOptions,
): Collection {
  if (collections.length === 0) throw new RangeError('there must be at least one collection to merge');
  const all = Array.from(collections, (collection, i) => Collection.partsOf(names[i], collection));
  const writer = new PartsWriter(formatOfAll(collections, names), withLayoutOf(all[0], options));
  return withinMemory(options, NAMING, () => {
    for (const parts of all) writer.include(parts);
    return Collection.fromParts(writer.finish());
  });
}

/**
 * The documents of `collections` in their order, as one build of them all would give, byte for byte. It needs none of
 * the original files, and is quickest if the first collection is by far the longest.
 *
 * The preset and the subsampling are those of the first, unless an option is given. Repeated names are numbered anew
 * from the names that the documents came with, and those that change get a `RENAMED` notice.
 *
 * @example
 * const [old, recent] = ['GATTACA', 'TTACAT'].map((text) => Collection.from([{ name: 'a', text }]));
 * mergeCollections([old, recent]).name(1); // 'a~2'
 *
 * @throws InputError: `MIXED_FORMATS` if the formats differ, other than as `fasta` and `fastq`; `CUSTOM_PARTS` if the
 * first has parts of its own, and neither `parts` nor `preset` is given. RangeError if there is no collection.
 */
export function mergeCollections(collections: readonly Collection[], options: CollectionOptions = {}): Collection {
  checkArray('collections', collections);
  return mergeNamed(
    collections,
    Array.from(collections, (_, i) => `collection ${i}`),
    options,
  );
}
