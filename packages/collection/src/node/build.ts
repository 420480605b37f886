import { report } from '@refrain/core/toolkit';
import { type BuilderOptions, CollectionBuilder } from '../builder.js';
import type { Collection } from '../collection.js';
import { restoredText, type SentinelOptions } from '../transforms/restore.js';
import { readStored } from './input.js';
import { withoutOutput } from './output.js';
import { unpacked } from './unpack/unpacked.js';
import { type FoundFile, findFiles } from './walk.js';
import { type ThreadOptions, withThreads } from './worker-pool/pool.js';
import { type SaveOptions, saveCollection } from './write-file.js';

export interface BuildOptions extends BuilderOptions, SaveOptions, SentinelOptions, ThreadOptions {
  /** Where to save the collection, as `saveCollection` does. It is checked before any input is read. */
  readonly output?: string;
  /** Whether each input is a BWT, whose text is to be indexed: one that `writeBwt` wrote, or with a `sentinel` a raw one. */
  readonly bwt?: boolean;
}

/** Gives `builder`, which has `options`, the contents of `files`. */
export async function readFiles(builder: CollectionBuilder, files: FoundFile[], options: BuildOptions): Promise<void> {
  const { format, base, sentinel, bwt = sentinel !== undefined } = options;
  const isRaw = format === 'bytes' || base?.format === 'bytes';
  const total = files.reduce((sum, { size }) => sum + (size ?? Number.NaN), 0);
  let done = 0;
  const onRead = (length: number) => {
    done += length;
    report(options, 'reading', done, Number.isNaN(total) ? undefined : Math.max(done, total));
  };
  for (const file of files) {
    const read = readStored(file, onRead);
    const stored = bwt ? (await restoredText(read, file.name, options)).chunks : read;
    await builder.read(file.name, isRaw ? stored : unpacked(stored, file.name));
  }
}

/**
 * Builds a collection from files, folders and standard input (`-`), as `refrain build` does.
 *
 * Folders are read recursively, in order of name and without `.git`; links are followed, and loops, broken links and
 * devices get a `SKIPPED` notice, and an empty folder `NO_FILES`. Gzip, xz, zstd and bzip2 are recognised by content
 * and unpacked, unless the format is `bytes`. The first phase of progress is `reading`, in bytes as they are stored.
 *
 * @example
 * const genomes = await buildCollection(['genomes.fa.gz'], { output: 'genomes.rfn' });
 * genomes.count('GATTACA');
 *
 * @throws InputError: what `CollectionBuilder#read` or `readInput` throws, and with an `output`
 * `OUTPUT_EXISTS`, `OUTPUT_IS_INPUT` or `CANNOT_WRITE`. With `bwt`, what `restoreFile` throws.
 */
export async function buildCollection(inputs: readonly string[], options: BuildOptions = {}): Promise<Collection> {
  const { output, force = false } = options;
  const builder = new CollectionBuilder(options);
  const found = findFiles(inputs, options);
  const files = output === undefined ? found : await withoutOutput(found, output, force);
  const read = () => readFiles(builder, files, options);
  const collection = await withThreads(options, read, () => builder.finish());
  if (output !== undefined) await saveCollection(collection, output, options);
  return collection;
}
