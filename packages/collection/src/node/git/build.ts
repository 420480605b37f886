import { statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { InputError } from '@refrain/core';
import { checkArray, checkString, report } from '@refrain/core/toolkit';
import type { Format, Notice } from '@refrain/formats';
import { type BuilderOptions, CollectionBuilder } from '../../builder.js';
import type { Collection } from '../../collection.js';
import { onFile } from '../errors.js';
import { isRefrainFile } from '../open.js';
import { withoutOutput } from '../output.js';
import { pathFromBytes, realPath } from '../paths.js';
import { findTarget } from '../target.js';
import { unpacked } from '../unpack/unpacked.js';
import { type ThreadOptions, withThreads } from '../worker-pool/pool.js';
import { type SaveOptions, saveCollection } from '../write-file.js';
import { readBlobs, totalSize } from './blobs.js';
import { gitLines, type Repository } from './process.js';
import { type HistoryOptions, listCommits, listVersions, nameOf, type Version } from './versions.js';

export interface GitBuildOptions extends BuilderOptions, HistoryOptions, SaveOptions, ThreadOptions {
  /** `auto`, the default, is `bytes` here: a history holds files of every kind, and each stays as git shows it. */
  readonly format?: Format | 'auto';
  /** Where to save the collection, as `saveCollection` does. It is checked before the history is read. */
  readonly output?: string;
}

function checkStrings(name: string, values: readonly string[] = []): void {
  checkArray(name, values);
  for (const value of values) checkString(`each of ${name}`, value);
}

/** Checks that `output` may be written, and is none of git's own files, which lie in `gitFolder`. */
async function checkOutput(output: string, gitFolder: string, force: boolean): Promise<void> {
  const { path, existing } = findTarget(output);
  if (existing && path.startsWith(gitFolder + sep) && !isRefrainFile(output)) {
    throw new InputError('OUTPUT_IS_INPUT', `${output} is a part of the repository, and an input is never overwritten`);
  }
  await withoutOutput([], output, force);
}

/** Makes the checks that need no history, and then lists it. */
async function chosenVersions(repository: Repository, options: GitBuildOptions): Promise<Version[]> {
  const { output, force = false, onNotice } = options;
  const { path } = repository;
  onFile('read', path, () => statSync(path));
  const [isShallow, ...folder] = await gitLines(repository, [
    'rev-parse',
    '--is-shallow-repository',
    '--git-common-dir',
  ]);
  if (output !== undefined) {
    const gitFolder = resolve(realPath(path), pathFromBytes(Buffer.from(folder.join('\n'), 'latin1')));
    await checkOutput(output, gitFolder, force);
  }
  if (isShallow === 'true') {
    const message = `${path} is a shallow clone, so its oldest commits stand for all that came before`;
    onNotice?.({ code: 'SHALLOW', message });
  }
  const commits = await listCommits(repository, options);
  const versions = await listVersions(repository, commits, options);
  if (versions.length === 0) {
    const lack = commits.length === 0 ? 'no commit in the chosen revisions' : 'no file in the chosen commits and paths';
    onNotice?.({ code: 'NO_FILES', message: `${path} has ${lack}` });
  }
  return versions;
}

/**
 * Builds a collection from every version of every file in a git history, as `refrain build --git` does. `path` is a
 * repository, bare or not, or a folder of a work tree, which stands for the files below it.
 *
 * Each distinct blob is one document, named `commit:path` after the first commit that has it. Documents go from oldest
 * to newest. Submodules get a `SKIPPED` notice, a shallow clone `SHALLOW`, and a history with no file `NO_FILES`.
 * It runs the `git` on the PATH, which never fetches.
 *
 * @example
 * const history = await buildFromGit('.', { paths: ['src'] });
 * history.name(history.documentsWith('debounce').documents[0]); // where the word first appeared
 *
 * @throws InputError: `NO_GIT`, `CANNOT_READ`, `NOT_A_REPOSITORY`, `BAD_REVISION`, `MISSING_OBJECT` or `GIT_FAILED`;
 * with an `output` or a `format`, what `buildCollection` throws.
 */
export async function buildFromGit(path: string, options: GitBuildOptions = {}): Promise<Collection> {
  checkString('path', path);
  checkStrings('revisions', options.revisions);
  checkStrings('paths', options.paths);
  const { output, signal, format: asked = 'auto' } = options;
  const format = asked === 'auto' ? 'bytes' : asked;

  // A notice about one version of a file mostly holds for all its versions, so it is given once.
  const told = new Set<string>();
  let reading: Version | undefined;
  const onNotice = (notice: Notice) => {
    const topic = `${notice.code} ${reading?.path}`;
    if (!told.has(topic)) options.onNotice?.(notice);
    told.add(topic);
  };
  const builder = new CollectionBuilder({ ...options, format, onNotice });

  const repository = { path, signal };
  const versions = await chosenVersions(repository, options);
  const total = await totalSize(repository, versions);
  let done = 0;
  async function* counted(contents: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of contents) {
      done += chunk.length;
      report(options, 'reading', done, total);
      yield chunk;
    }
  }
  const read = () =>
    readBlobs(repository, versions, (version, contents) => {
      reading = version;
      const name = nameOf(version);
      return builder.read(name, format === 'bytes' ? counted(contents) : unpacked(counted(contents), name));
    });

  const collection = await withThreads(options, read, () => builder.finish());
  if (output !== undefined) await saveCollection(collection, output, options);
  return collection;
}
