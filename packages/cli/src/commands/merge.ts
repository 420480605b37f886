import { mergeCollectionFiles } from '@refrain/collection/node';
import { FormatError } from '@refrain/core';
import type { Command } from 'commander';
import { examples, INDEX_HELP, memoryLimitOption } from '../arguments.js';
import {
  checkOutputFlags,
  type OutputFlags,
  presetOption,
  subsamplingOption,
  threadsOption,
  writeIndex,
} from '../indexing.js';
import { Remedied } from '../messages.js';

const REMEDIES: Readonly<Record<string, string>> = {
  MIXED_FORMATS: 'Keep them apart, or build them again with the same --format.',
  INDEX_CHANGED: 'Run the command again.',
};

async function merge(indexes: string[], flags: OutputFlags, command: Command): Promise<void> {
  checkOutputFlags(flags, command);
  try {
    await writeIndex(
      (control) => mergeCollectionFiles(indexes, { ...flags, ...control }),
      (format) => `Merged into ${flags.output}, which holds ${format}`,
      REMEDIES,
      flags.preset,
    );
  } catch (error) {
    const isNoIndex = error instanceof FormatError && (error.code === 'FOREIGN' || error.code === 'WRONG_KIND');
    throw isNoIndex ? new Remedied(error, 'Each input must be an index. "refrain add" takes other files.') : error;
  }
}

export function addMerge(program: Command): void {
  program
    .command('merge')
    .summary('join indexes into one')
    .description('Join indexes into the one that a single build would give. The original files are not needed.')
    .argument('<index...>', INDEX_HELP)
    .requiredOption('-o, --output <index>', 'the index to write')
    .addOption(presetOption('that of the first index'))
    .addOption(subsamplingOption())
    .addOption(memoryLimitOption())
    .addOption(threadsOption())
    .option('--force', 'replace the output if it exists, even if it is an input')
    .addHelpText('after', examples('merge 2023.rfn 2024.rfn -o all.rfn', 'merge all.rfn --preset small -o small.rfn'))
    .action(merge);
}
