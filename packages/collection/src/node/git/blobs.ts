// The contents of versions. For each blob, `git cat-file` prints the line "name blob size", or "name missing".
import { type GitProcess, gitError, type Repository, runGit } from './process.js';
import { nameOf, type Version } from './versions.js';

function forEachBlob(
  repository: Repository,
  mode: '--batch' | '--batch-check',
  versions: readonly Version[],
  visit: (version: Version, size: number, git: GitProcess) => void | Promise<void>,
): Promise<void> {
  const blobs = versions.map(({ blob }) => blob);
  return runGit(repository, ['cat-file', mode, '--buffer'], blobs, async (git) => {
    for (const version of versions) {
      const [blob, type, size] = ((await git.field()) ?? '').split(' ');
      if (type === 'missing') throw gitError('MISSING_OBJECT', repository, `it lacks ${nameOf(version)}`);
      if (blob !== version.blob || type !== 'blob' || !/^\d+$/.test(size)) throw git.unexpected();
      await visit(version, Number(size), git);
    }
  });
}

/** The sum of the versions' sizes. It finds a missing one before any is indexed. */
export async function totalSize(repository: Repository, versions: readonly Version[]): Promise<number> {
  let total = 0;
  await forEachBlob(repository, '--batch-check', versions, (_version, size) => {
    total += size;
  });
  return total;
}

/** Streams each version to `read`, which takes all of it. No filter or conversion of line ends applies. */
export function readBlobs(
  repository: Repository,
  versions: readonly Version[],
  read: (version: Version, contents: AsyncIterable<Uint8Array>) => Promise<void>,
): Promise<void> {
  return forEachBlob(repository, '--batch', versions, async (version, size, git) => {
    await read(version, git.bytes(size));
    if ((await git.field()) !== '') throw git.unexpected();
  });
}
