// What goes to standard error: notices and errors.
import type { Notice } from '@refrain/collection';
import { FormatError, type FormatErrorCode, InputError } from '@refrain/core';
import { CommanderError } from 'commander';
import { visible } from './escape.js';
import { ClosedPipe } from './output.js';
import { forTerminal } from './terminal.js';

const EXIT_DONE = 0;
const EXIT_BAD_INPUT = 1;
const EXIT_BAD_USAGE = 2;

const REBUILD = 'Copy the index again, or make it anew with "refrain build".';

const FORMAT_REMEDIES: Readonly<Record<FormatErrorCode, string>> = {
  FOREIGN: 'The first argument must be an index, which "refrain build" makes.',
  WRONG_KIND: 'The first argument must be an index of documents, which "refrain build" makes.',
  TRUNCATED: REBUILD,
  DAMAGED: REBUILD,
  NEWER_VERSION: 'Update refrain to read it.',
};

/** The library's messages give the cause. These give the remedy, in terms of this command. */
const INPUT_REMEDIES: Readonly<Record<string, string>> = {
  OUTPUT_EXISTS: 'Pass --force to replace it, or give another name with -o.',
  OUTPUT_IS_INPUT: 'Give the index another name with -o.',
  MIXED_FORMATS: 'Index them apart, or pass --format text to index every file as it is.',
  SENTINEL_IN_TEXT: 'Give another --sentinel, or leave it out: any bytes then fit.',
  NO_SENTINEL: 'Give --sentinel the byte that the BWT was written with, most often 0 or $.',
  REPEATED_SENTINEL: 'Check --sentinel. A BWT with an end mark for each of many strings cannot be read.',
  NOT_A_BWT: 'Check --sentinel, which must sort first, and that no header or line end was added.',
  CUSTOM_PARTS: '"refrain merge INDEX --preset PRESET -o NEW" gives an index with the parts of that preset.',
  NO_STRANDS: 'Leave out --both-strands.',
  NO_LINES: 'Leave out --lines. --context shows each hit in its surroundings.',
  NO_GIT: 'Install git, which --git runs.',
  NOT_A_REPOSITORY: 'Give --git a repository or a folder in one, or leave it out to index the files as they are now.',
  BAD_REVISION: 'Give --rev a branch, a tag, a commit or a range. --all-refs takes every branch and tag.',
  MISSING_OBJECT: 'Nothing is fetched. Use a full clone, or keep to what is there with --rev and --path.',
  UNKNOWN_DOCUMENT: '"refrain list INDEX" prints the names.',
};

let listening = false;

/** Writes one line to standard error. If nobody reads that any more, the work still goes on. */
export function tell(line: string): void {
  if (!listening) process.stderr.on('error', () => undefined);
  listening = true;
  const shown = visible(line);
  process.stderr.write(`${process.stderr.isTTY ? forTerminal(shown) : shown}\n`);
}

export function say(message: string): void {
  tell(`refrain: ${message}`);
}

export function onNotice({ message }: Notice): void {
  say(`note: ${message}`);
}

/** An error with a remedy that holds for one command only. */
export class Remedied extends Error {
  constructor(
    cause: Error,
    readonly remedy: string,
  ) {
    super(cause.message, { cause });
  }
}

/** `error` from reading a BWT or a parse, whose remedies are not those of an index. */
export function ofTransform(error: unknown): unknown {
  if (!(error instanceof FormatError) || error.code === 'NEWER_VERSION') return error;
  const damaged = error.code === 'TRUNCATED' || error.code === 'DAMAGED';
  const expected = 'It must come from "refrain bwt" or "refrain lz77". For a raw BWT, pass --sentinel.';
  return new Remedied(error, damaged ? 'Copy it again, or write it anew.' : expected);
}

function remedyFor(error: unknown): string | undefined {
  if (error instanceof Remedied) return error.remedy;
  if (error instanceof FormatError) return FORMAT_REMEDIES[error.code];
  if (error instanceof InputError) return INPUT_REMEDIES[error.code];
  if (error instanceof RangeError && /allocation failed/i.test(error.message)) return 'There is not enough memory.';
  return undefined;
}

/** Explains in a line or two why the command ended, and returns its exit code. */
export function reportFailure(error: unknown): number {
  if (error instanceof ClosedPipe) return EXIT_DONE;
  // Commander has printed its own message, the help or the version.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT_DONE : EXIT_BAD_USAGE;
  say(error instanceof Error ? error.message : String(error));
  const remedy = remedyFor(error);
  if (remedy) tell(remedy);
  return EXIT_BAD_INPUT;
}
