// What the commands that write an index share: build, add and merge.
import { type Collection, FORMATS, type Notice, type NoticeOptions, PRESETS, type Preset } from '@refrain/collection';
import { formatBytes, formatCount, formatDuration, formatNumber } from '@refrain/collection/report';
import { type BuildControl, InputError } from '@refrain/core';
import { type Command, Option } from 'commander';
import { numberWithin, wholeNumber } from './arguments.js';
import { Remedied, tell } from './messages.js';
import { withProgress } from './progress.js';

export const INPUT_HELP = 'a file, a folder (recursive, without .git) or - for standard input';

export interface OutputFlags {
  readonly output: string;
  readonly preset?: Preset | 'auto';
  readonly subsampling?: number;
  readonly memoryLimit?: number;
  readonly force?: boolean;
}

export function formatOption(help: string): Option {
  return new Option('--format <format>', help).choices(['auto', ...FORMATS]).default('auto');
}

export function presetOption(byDefault: string): Option {
  return new Option('--preset <preset>', `size against speed; by default ${byDefault}`).choices(['auto', ...PRESETS]);
}

export function subsamplingOption(): Option {
  const help = 'the distance between samples: more is smaller, and slower to locate. With no preset it implies compact';
  return new Option('--subsampling <n>', help).argParser(wholeNumber);
}

export function threadsOption(): Option {
  return new Option('--threads <n>', 'build on up to n threads; the index is the same').argParser(
    numberWithin(1, 1024),
  );
}

/** What the summary says of the choice of `auto`. */
const CHOICES: Readonly<Partial<Record<Preset, string>>> = {
  balanced: ' The preset is balanced; --preset small is smaller, and slower to locate.',
  small: ' The preset is small; --preset balanced is larger, and faster to locate.',
};

/** Ends the command as bad usage if the flags do not fit. */
export function checkOutputFlags({ output, preset = 'compact', subsampling }: OutputFlags, command: Command): void {
  if (output === '-' || output === '') command.error('-o needs the name of a file');
  if (subsampling && (preset === 'balanced' || preset === 'fast')) {
    command.error(`--subsampling needs --preset compact or small, not ${preset}`);
  }
}

/**
 * Runs `work` with a progress bar, and closes with a summary of the index that it has written.
 * @param opening The summary's first words, given the format.
 * @param remedies What to do about an `InputError`, by its code.
 * @param asked The preset that was asked for. The summary names what `auto` has chosen.
 */
export async function writeIndex(
  work: (control: BuildControl & NoticeOptions) => Promise<Collection>,
  opening: (format: string) => string,
  remedies: Readonly<Record<string, string>>,
  asked?: OutputFlags['preset'],
): Promise<void> {
  let closingNote = '';
  try {
    const collection = await withProgress((control) => {
      const onNotice = (notice: Notice) => {
        if (notice.code === 'QUALITIES_DROPPED') closingNote = ` ${notice.message}.`;
        else control.onNotice?.(notice);
      };
      return work({ ...control, onNotice });
    });
    const { format, documents, length, runs, bytes, preset } = collection.stats();
    const contents = `${formatCount(documents, 'document')}, length ${formatNumber(length)}, ${formatCount(runs, 'run')}`;
    const time = formatDuration(performance.now() / 1000);
    tell(
      `${opening(format)}: ${contents}, size ${formatBytes(bytes)}, in ${time}.${closingNote}${asked === 'auto' ? CHOICES[preset] : ''}`,
    );
  } catch (error) {
    throw error instanceof InputError && error.code in remedies ? new Remedied(error, remedies[error.code]) : error;
  }
}
