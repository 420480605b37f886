import { fstatSync, statSync } from 'node:fs';
import { InputError } from '@refrain/core';
import { checkArray, report } from '@refrain/core/internal';
import { type BuilderOptions, CollectionBuilder } from '../builder.js';
import { checkString } from '../bytes.js';
import type { Collection } from '../collection.js';
import { gunzipped } from './gunzip.js';
import { readStored, STANDARD_INPUT } from './input.js';
import { isRefrainFile } from './open.js';
import { type SaveOptions, saveCollection } from './save.js';
import { checkWritable, findTarget, outputExists } from './target.js';
import { type FoundFile, findFiles } from './walk.js';

export interface BuildOptions extends BuilderOptions, SaveOptions {
  /** Where to save the collection, as `saveCollection` does. It is checked before any input is read. */
  readonly output?: string;
}

/** By device and inode, so that no link or other spelling hides it. Inodes can pass 2^53, hence the `bigint`s. */
function isSameFile({ path }: FoundFile, other: string): boolean {
  const a = path === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  const b = statSync(other, { bigint: true });
  return a.dev === b.dev && a.ino === b.ino;
}

/** Checks that `output` may be written. Returns `files` without it, should an older index lie in an input folder. */
function withoutOutput(files: FoundFile[], output: string, force: boolean): FoundFile[] {
  const target = findTarget(output);
  const same = files.filter((file) => file.inode === target.existing?.ino && isSameFile(file, output));
  const input = same.find((file) => !file.inFolder || !isRefrainFile(output));
  if (input) {
    const what = input.name === output ? 'an input' : `the same file as the input ${input.name}`;
    throw new InputError('OUTPUT_IS_INPUT', `${output} is ${what}, and an input is never overwritten`);
  }
  if (target.existing && !force) throw outputExists(output);
  checkWritable(output, target);
  return files.filter((file) => !same.includes(file));
}

/**
 * Builds a collection from files, folders and standard input (`-`), as `refrain build` does.
 *
 * Folders are read recursively, in order of name and without `.git`; links are followed, and loops, broken links and
 * devices get a `SKIPPED` notice, and an empty folder `NO_FILES`. Gzip is recognised by content and unpacked, unless
 * the format is `bytes`. The first phase of progress is `reading`, in bytes as they are stored.
 *
 * @example
 * const genomes = await buildCollection(['genomes.fa.gz'], { output: 'genomes.rfn' });
 * genomes.count('GATTACA');
 *
 * @throws InputError: what `CollectionBuilder#read` throws, `CANNOT_READ` or `BAD_GZIP`, and with an `output`
 * `OUTPUT_EXISTS`, `OUTPUT_IS_INPUT` or `CANNOT_WRITE`.
 */
export async function buildCollection(inputs: readonly string[], options: BuildOptions = {}): Promise<Collection> {
  checkArray('inputs', inputs);
  for (const input of inputs) checkString('an input', input);
  const { output, force = false, format } = options;
  const builder = new CollectionBuilder(options);
  const found = findFiles(inputs, options);
  const files = output === undefined ? found : withoutOutput(found, output, force);

  const total = files.reduce((sum, { size }) => sum + (size ?? Number.NaN), 0);
  let done = 0;
  const onRead = (length: number) => {
    done += length;
    report(options, 'reading', done, Number.isNaN(total) ? undefined : Math.max(done, total));
  };
  for (const file of files) {
    const stored = readStored(file, onRead);
    await builder.read(file.name, format === 'bytes' ? stored : gunzipped(stored, file.name));
  }

  const collection = builder.finish();
  if (output !== undefined) await saveCollection(collection, output, options);
  return collection;
}
