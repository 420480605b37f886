import { type Format, METHODS, type Method } from '@refrain/collection';
import { buildCollection } from '@refrain/collection/node';
import { type Command, Option } from 'commander';
import { byte, examples, memoryLimitOption } from '../arguments.js';
import { addGitOptions, buildHistory, checkSource, type GitFlags } from '../git.js';
import {
  checkOutputFlags,
  formatOption,
  INPUT_HELP,
  type OutputFlags,
  presetOption,
  subsamplingOption,
  threadsOption,
  writeIndex,
} from '../indexing.js';
import { ofTransform } from '../messages.js';

interface BuildFlags extends OutputFlags, GitFlags {
  readonly format: Format | 'auto';
  readonly method: Method;
  readonly threads?: number;
  readonly bwt?: boolean;
  readonly sentinel?: number;
}

const REMEDIES: Readonly<Record<string, string>> = {
  BAD_FASTA: 'Correct the file, or pass --format if it is not FASTA.',
  BAD_FASTQ: 'Correct the file, or pass --format if it is not FASTQ.',
  BAD_ENCODING: 'Save it again as UTF-8, or pass --format bytes to index it as it is.',
  COMPRESSED: 'Pipe in the unpacked data as -, or pass --format bytes to index it as it is.',
};

async function build(inputs: string[], flags: BuildFlags, command: Command): Promise<void> {
  checkSource(command, inputs);
  checkOutputFlags(flags, command);
  const { preset = flags.subsampling ? 'compact' : 'auto' } = flags;
  try {
    await writeIndex(
      (control) => {
        const options = { ...flags, ...control, preset };
        return flags.git === undefined ? buildCollection(inputs, options) : buildHistory(flags.git, options);
      },
      (format) => `Built ${flags.output} from ${format}`,
      REMEDIES,
      preset,
    );
  } catch (error) {
    throw ofTransform(error);
  }
}

export function addBuild(program: Command): void {
  const command = program
    .command('build')
    .summary('index files, folders, standard input or a git history')
    .description('Index files into one file, which can replace them. Gzip, xz, zstd and bzip2 are unpacked.')
    .argument('[input...]', INPUT_HELP)
    .requiredOption('-o, --output <index>', 'the index to write')
    .addOption(formatOption('what a document is'))
    .addOption(presetOption('auto: balanced if that takes at most 8 MiB or a quarter of the text, or else small'))
    .addOption(subsamplingOption())
    .addOption(new Option('--method <method>', 'how to build; the index is the same').choices(METHODS).default('auto'))
    .addOption(memoryLimitOption())
    .addOption(threadsOption())
    .option('--bwt', 'each input is a BWT from "refrain bwt"; index its text')
    .option('--sentinel <byte>', 'each input is a raw BWT with this sentinel, such as 0 or $', byte)
    .option('--force', 'replace the index if it exists')
    .addHelpText(
      'after',
      examples(
        'build genomes.fa.gz -o genomes.rfn',
        'build v1 v2 v3 -o releases.rfn',
        'build app.log --format lines -o log.rfn',
        'build --git . --path src -o history.rfn',
      ),
    )
    .action(build);
  addGitOptions(command);
}
