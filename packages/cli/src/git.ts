// The options of `build --git`.
import type { Collection } from '@refrain/collection';
import { buildFromGit, type GitBuildOptions } from '@refrain/collection/node';
import { type Command, Option } from 'commander';
import { collect } from './arguments.js';

export interface GitFlags {
  readonly git?: string;
  readonly rev?: readonly string[];
  readonly path?: readonly string[];
  readonly allRefs?: boolean;
}

export function addGitOptions(command: Command): void {
  const help = 'index every version of every file in a git history, in the place of inputs';
  command
    .addOption(new Option('--git <repo>', help).conflicts(['bwt', 'sentinel']))
    .option('--rev <revision>', 'with --git: a commit and its ancestors, or a range (default: HEAD)', collect)
    .option('--all-refs', 'with --git: also every branch and tag')
    .option('--path <pathspec>', "with --git: only these files, such as src or '*.ts'", collect);
}

/** Checks that a build has either inputs or a repository. */
export function checkSource(command: Command, inputs: readonly string[]): void {
  const { git, rev, path, allRefs } = command.opts<GitFlags>();
  if (git !== undefined) {
    if (inputs.length > 0) command.error('--git takes no other input; choose files of the history with --path');
  } else if (rev || path || allRefs) {
    command.error('--rev, --all-refs and --path need --git');
  } else if (inputs.length === 0) {
    command.error("missing required argument 'input'");
  }
}

export function buildHistory(repository: string, options: GitFlags & GitBuildOptions): Promise<Collection> {
  return buildFromGit(repository, { ...options, revisions: options.rev, paths: options.path });
}
