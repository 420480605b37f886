import {
  type Collection,
  FORMATS,
  type Format,
  METHODS,
  type Method,
  type Notice,
  PRESETS,
  type Preset,
} from '@refrain/collection';
import { buildCollection } from '@refrain/collection/node';
import { InputError } from '@refrain/core';
import { type Command, Option } from 'commander';
import { byte, examples, memoryLimitOption } from '../arguments.js';
import { ofTransform, Remedied, tell } from '../messages.js';
import { withProgress } from '../progress.js';
import { counted, duration, grouped, size } from '../units.js';

interface BuildFlags {
  readonly output: string;
  readonly format: Format | 'auto';
  readonly preset: Preset;
  readonly method: Method;
  readonly memoryLimit?: number;
  readonly force?: boolean;
  readonly bwt?: boolean;
  readonly sentinel?: number;
}

const REMEDIES: Readonly<Record<string, string>> = {
  BAD_FASTA: 'Correct the file, or pass --format if it is not FASTA.',
  BAD_FASTQ: 'Correct the file, or pass --format if it is not FASTQ.',
  BAD_ENCODING: 'Save it again as UTF-8, or pass --format bytes to index it as it is.',
  COMPRESSED: 'Only gzip is unpacked. Pipe in the unpacked data as -, or pass --format bytes to index it as it is.',
};

function summary(collection: Collection, output: string): string {
  const { format, documents, length, runs, bytes } = collection.stats();
  const contents = `${counted(documents, 'document')}, length ${grouped(length)}, ${counted(runs, 'run')}`;
  return `Built ${output} from ${format}: ${contents}, size ${size(bytes)}, in ${duration(performance.now() / 1000)}.`;
}

async function build(inputs: string[], flags: BuildFlags, command: Command): Promise<void> {
  if (flags.output === '-' || flags.output === '') command.error('-o needs the name of a file');
  let closingNote = '';
  try {
    const collection = await withProgress((control) => {
      const onNotice = (notice: Notice) => {
        if (notice.code === 'QUALITIES_DROPPED') closingNote = ` ${notice.message}.`;
        else control.onNotice?.(notice);
      };
      return buildCollection(inputs, { ...flags, ...control, onNotice });
    });
    tell(summary(collection, flags.output) + closingNote);
  } catch (error) {
    throw error instanceof InputError && error.code in REMEDIES
      ? new Remedied(error, REMEDIES[error.code])
      : ofTransform(error);
  }
}

export function addBuild(program: Command): void {
  program
    .command('build')
    .summary('index files, folders or standard input')
    .description('Index files into one file, which can replace them. Gzip is recognised by content.')
    .argument('<input...>', 'a file, a folder (recursive, without .git) or - for standard input')
    .requiredOption('-o, --output <index>', 'the index to write')
    .addOption(new Option('--format <format>', 'what a document is').choices(['auto', ...FORMATS]).default('auto'))
    .addOption(new Option('--preset <preset>', 'size against speed').choices(PRESETS).default('balanced'))
    .addOption(new Option('--method <method>', 'how to build; the index is the same').choices(METHODS).default('auto'))
    .addOption(memoryLimitOption())
    .option('--bwt', 'each input is a BWT from "refrain bwt"; index its text')
    .option('--sentinel <byte>', 'each input is a raw BWT with this sentinel, such as 0 or $', byte)
    .option('--force', 'replace the index if it exists')
    .addHelpText(
      'after',
      examples(
        'build genomes.fa.gz -o genomes.rfn',
        'build v1 v2 v3 -o releases.rfn',
        'build app.log --format lines -o log.rfn',
      ),
    )
    .action(build);
}
