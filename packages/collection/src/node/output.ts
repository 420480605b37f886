// Keeps an output from replacing what it should not.
import { fstatSync, statSync } from 'node:fs';
import { InputError } from '@refrain/core';
import { STANDARD_INPUT } from './input.js';
import { isRefrainFile } from './open.js';
import { onDisk } from './paths.js';
import { checkWritable, findTarget, outputExists } from './target.js';
import type { FoundFile } from './walk.js';

/** By device and inode, so that no link or other spelling hides it. Inodes can pass 2^53, hence the `bigint`s. */
function isSameFile({ path }: FoundFile, other: string): boolean {
  const a = path === STANDARD_INPUT ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
  const b = statSync(onDisk(other), { bigint: true });
  return a.dev === b.dev && a.ino === b.ino;
}

/** Checks that `output` may be written. Returns `files` without it, should an older index lie in an input folder. */
export async function withoutOutput(files: FoundFile[], output: string, force: boolean): Promise<FoundFile[]> {
  const target = findTarget(output);
  const same = files.filter((file) => file.inode === target.existing?.ino && isSameFile(file, output));
  const input = same.find((file) => !file.inFolder || !isRefrainFile(output));
  if (input) {
    const what = input.name === output ? 'an input' : `the same file as the input ${input.name}`;
    throw new InputError('OUTPUT_IS_INPUT', `${output} is ${what}, and an input is never overwritten`);
  }
  if (target.existing && !force) throw outputExists(output);
  await checkWritable(output, target);
  return files.filter((file) => !same.includes(file));
}
