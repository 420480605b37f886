// From a history to the versions of files in it.
import type { BuildControl } from '@refrain/core';
import { checkLimit, decodeUtf8, report } from '@refrain/core/toolkit';
import { isUtf8, type NoticeOptions } from '@refrain/formats';
import { gitError, gitLines, type Repository, runGit } from './process.js';

/** Which part of a history is read. */
export interface HistoryOptions {
  /** Commits with their ancestors, or ranges such as `v1..v2`, as `git log` takes them. `HEAD` by default. */
  readonly revisions?: readonly string[];
  /** Also every branch, remote branch and tag. */
  readonly allRefs?: boolean;
  /** Git's pathspecs, such as `src`, `*.ts` or `:!vendor`, from the folder that was given. All of it by default. */
  readonly paths?: readonly string[];
}

/** A blob, and where it first appears. */
export interface Version {
  readonly blob: string;
  readonly commit: string;
  readonly path: string;
}

/** The most entries that one `Set` can hold. */
const MAX_VERSIONS = 2 ** 24;

const SUBMODULE_MODE = '160000';
const DELETED_MODE = '000000';
const EXCLUSION = /^:(\/?[!^]|\([^)]*\bexclude\b)/;

/** `-c` lists what a merge has that none of its parents has, and `--always` names a commit that changes nothing. */
const LIST_CHANGES = 'diff-tree --stdin -r -z --raw --root -c --always --no-renames --no-abbrev'.split(' ');

export function nameOf({ commit, path }: Version): string {
  return `${commit}:${path}`;
}

/** Whether HEAD is a branch that has no commit yet. A damaged branch throws. */
async function isUnborn(repository: Repository): Promise<boolean> {
  const [commit] = await gitLines(repository, ['rev-list', '--max-count=1', '--ignore-missing', 'HEAD', '--']);
  if (commit !== undefined) return false;
  const [branch] = await gitLines(repository, ['symbolic-ref', 'HEAD']);
  const pattern = decodeUtf8(Buffer.from(branch, 'latin1'));
  return (await gitLines(repository, ['for-each-ref', '--format=%(objecttype)', pattern])).length === 0;
}

/** The chosen commits from oldest to newest, and each after its parents whatever their dates. */
export async function listCommits(repository: Repository, options: HistoryOptions): Promise<string[]> {
  const { revisions = [], allRefs = false } = options;
  const dashed = revisions.find((revision) => revision.startsWith('-'));
  if (dashed !== undefined) throw gitError('BAD_REVISION', repository, `"${dashed}" is no revision: it starts with -`);
  const tips = [...(allRefs ? ['--branches', '--remotes', '--tags'] : []), ...revisions];
  if (revisions.length === 0 && !(await isUnborn(repository))) tips.push('HEAD');
  return tips.length === 0 ? [] : gitLines(repository, ['rev-list', '--reverse', '--date-order', ...tips, '--']);
}

/**
 * Each blob that `commits` bring, once, in their order. Git prints a commit, and then for each changed file
 *
 *     :oldMode newMode oldBlob newBlob status␀path␀
 *
 * with a colon, an old mode and an old blob for each parent.
 */
export function listVersions(
  repository: Repository,
  commits: readonly string[],
  options: HistoryOptions & BuildControl & NoticeOptions,
): Promise<Version[]> {
  const { paths = [], onNotice } = options;
  const pathspecs = paths.every((path) => EXCLUSION.test(path)) ? ['.', ...paths] : paths;
  return runGit(repository, [...LIST_CHANGES, '--', ...pathspecs], commits, async (git) => {
    const versions: Version[] = [];
    const blobs = new Set<string>();
    const submodules = new Set<string>();
    let named = 0;
    for (let field = await git.field(0); field !== undefined; field = await git.field(0)) {
      if (field === commits[named]) {
        report(options, 'listing commits', ++named, commits.length);
        continue;
      }
      const parents = field.lastIndexOf(':') + 1;
      const words = field.split(' ');
      const [mode, blob] = [words[parents], words[2 * parents + 1]];
      const stored = await git.field(0);
      if (named === 0 || words.length !== 2 * parents + 3 || stored === undefined) throw git.unexpected();
      if (mode === DELETED_MODE || blobs.has(blob)) continue;
      const pathBytes = Buffer.from(stored, 'latin1');
      const version = { blob, commit: commits[named - 1], path: decodeUtf8(pathBytes) };
      if (mode === SUBMODULE_MODE) {
        submodules.add(version.path);
        continue;
      }
      checkLimit('the number of versions of files', versions.push(version), MAX_VERSIONS);
      blobs.add(blob);
      if (isUtf8(pathBytes)) continue;
      const message = `the name ${nameOf(version)} gets U+FFFD for bytes that are not UTF-8; git knows it as ${blob}`;
      onNotice?.({ code: 'NAME_NOT_UTF8', message });
    }
    // Git passes over a commit that it cannot read, and still ends well.
    if (named < commits.length) throw git.unexpected();
    for (const path of submodules) onNotice?.({ code: 'SKIPPED', message: `${path} is skipped: it is a submodule` });
    return versions;
  });
}
