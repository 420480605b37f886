import { InputError } from '@refrain/core';
import { type BuilderOptions, CollectionBuilder } from '../builder.js';
import type { Collection } from '../collection.js';
import { readFiles } from './build.js';
import { STANDARD_INPUT } from './input.js';
import { openCollection } from './open.js';
import { withoutOutput } from './output.js';
import { versionOf } from './replace.js';
import { findFiles } from './walk.js';
import { type ThreadOptions, withThreads } from './worker-pool/pool.js';
import { contentsOfStructure, writeFile } from './write-file.js';

export type AddOptions = Omit<BuilderOptions, 'base'> & ThreadOptions;

/** How often an addition is tried. One fails when another writer succeeds, so about this many can run at once. */
const ATTEMPTS = 16;

/**
 * Adds files, folders or standard input (`-`) to the collection that is saved at `path`, as `refrain add` does. They are
 * found as by `buildCollection`, and read as by a `CollectionBuilder` whose `base` is that collection.
 *
 * The file is replaced as by `saveCollection`, so it is whole whatever happens. If another writer changes it meanwhile,
 * the work is done again on the new file, with a `RETRYING` notice.
 *
 * @example
 * const genomes = await addToCollection('genomes.rfn', ['new.fa.gz']);
 *
 * @throws what `openCollection` and `buildCollection` throw; InputError (`INDEX_CHANGED`) if another writer came first,
 * and an input is a pipe that cannot be read again or that has happened 16 times.
 */
export async function addToCollection(
  path: string,
  inputs: readonly string[],
  options: AddOptions = {},
): Promise<Collection> {
  for (let attempt = 1; ; attempt++) {
    const replacing = versionOf(path);
    const withBase = { ...options, base: openCollection(path, { parts: options.parts, engine: options.engine }) };
    const files = await withoutOutput(findFiles(inputs, options), path, true);
    const builder = new CollectionBuilder(withBase);
    const collection = await withThreads(
      options,
      () => readFiles(builder, files, withBase),
      () => builder.finish(),
    );
    try {
      await writeFile(contentsOfStructure(collection), path, { ...options, force: true }, replacing);
      return collection;
    } catch (error) {
      const overtaken = error instanceof InputError && error.code === 'INDEX_CHANGED';
      const canReread = files.every((file) => file.path !== STANDARD_INPUT && file.size !== undefined);
      if (!overtaken || !canReread || attempt === ATTEMPTS) throw error;
      options.onNotice?.({ code: 'RETRYING', message: `another process wrote to ${path} meanwhile; starting again` });
    }
  }
}
