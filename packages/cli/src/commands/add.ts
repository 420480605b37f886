import { type AddOptions, addToCollection } from '@refrain/collection/node';
import type { Command } from 'commander';
import { examples, INDEX_HELP, memoryLimitOption } from '../arguments.js';
import { formatOption, INPUT_HELP, threadsOption, writeIndex } from '../indexing.js';

const REMEDIES: Readonly<Record<string, string>> = {
  BAD_FASTA: 'Nothing was added. Correct the file.',
  BAD_FASTQ: 'Nothing was added. Correct the file.',
  BAD_ENCODING: 'Nothing was added. Save the file again as UTF-8.',
  COMPRESSED: 'Nothing was added. Pipe in the unpacked data as -.',
  MIXED_FORMATS: "Index it apart, or give --format the index's format to read it as that.",
  OUTPUT_IS_INPUT: 'Leave the index out of the inputs. "refrain merge" joins indexes.',
  INDEX_CHANGED: 'Nothing was added. Run the command again.',
};

function add(index: string, inputs: string[], flags: AddOptions): Promise<void> {
  return writeIndex(
    (control) => addToCollection(index, inputs, { ...flags, ...control }),
    (format) => `Added to ${index}, which now holds ${format}`,
    REMEDIES,
  );
}

export function addAdd(program: Command): void {
  program
    .command('add')
    .summary('add files to an index')
    .description('Add files to an index, as if it had been built with them. The earlier files are not needed.')
    .argument('<index>', INDEX_HELP)
    .argument('<input...>', INPUT_HELP)
    .addOption(formatOption('how to read the inputs; it must fit the index'))
    .addOption(memoryLimitOption())
    .addOption(threadsOption())
    .addHelpText('after', examples('add genomes.rfn new.fa.gz', 'add releases.rfn v4'))
    .action(add);
}
