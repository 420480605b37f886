import { checkArray, report, withinMemory } from '@refrain/core/toolkit';
import type { Collection } from '../collection.js';
import { mergeNamed } from '../merge.js';
import type { CollectionOptions } from '../parts-writer.js';
import { openCollection } from './open.js';
import { withoutOutput } from './output.js';
import { type FileVersion, versionOf } from './replace.js';
import { findTarget } from './target.js';
import { type ThreadOptions, withThreads } from './worker-pool/pool.js';
import { contentsOfStructure, type SaveOptions, writeFile } from './write-file.js';

export interface MergeOptions extends CollectionOptions, SaveOptions, ThreadOptions {
  /** Where to save the result, as `saveCollection` does. With `force` it may be one of the inputs. */
  readonly output?: string;
}

/** Checks that `output` may be written, and gives the version that is to be replaced, if there is one. */
async function checkOutput(output: string, force: boolean): Promise<FileVersion | undefined> {
  await withoutOutput([], output, force);
  return findTarget(output).existing && versionOf(output);
}

/**
 * `mergeCollections` for saved collections, as `refrain merge` does it. All of them are in memory at once.
 *
 * @example
 * await mergeCollectionFiles(['2023.rfn', '2024.rfn'], { output: 'all.rfn' });
 *
 * @throws what `openCollection`, `mergeCollections` and `saveCollection` throw; InputError (`INDEX_CHANGED`) if
 * another process has written to the output meanwhile.
 */
export async function mergeCollectionFiles(paths: readonly string[], options: MergeOptions = {}): Promise<Collection> {
  checkArray('paths', paths);
  const { output, force = false } = options;
  const replacing = output === undefined ? undefined : await checkOutput(output, force);
  const collections = Array.from(paths, (path, done) => {
    report(options, 'opening', done, paths.length);
    const need = { task: `opening ${path}`, bytes: Number(versionOf(path).size), remedy: 'keep the indexes apart' };
    return withinMemory(options, need, () => openCollection(path, { parts: options.parts, engine: options.engine }));
  });
  const collection = await withThreads(
    options,
    async () => undefined,
    () => mergeNamed(collections, paths, options),
  );
  if (output !== undefined) await writeFile(contentsOfStructure(collection), output, options, replacing);
  return collection;
}
