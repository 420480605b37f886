// bwt, lz77 and restore: one file in, one file out.
import { type Destination, restoreFile, writeBwt, writeLz77 } from '@refrain/collection/node';
import { formatBytes, formatDuration } from '@refrain/collection/report';
import { InputError } from '@refrain/core';
import type { Command } from 'commander';
import { byte, examples, FILE_HELP, memoryLimitOption } from '../arguments.js';
import { ofTransform, Remedied, tell } from '../messages.js';
import { Output } from '../output.js';
import { withProgress } from '../progress.js';

interface TransformFlags {
  readonly output: string;
  readonly sentinel?: number;
  readonly memoryLimit?: number;
  readonly force?: boolean;
}

const REMEDIES: Readonly<Record<string, string>> = {
  OUTPUT_IS_INPUT: 'Give the output another name with -o.',
  COMPRESSED: 'Pipe in the unpacked data as -.',
};

function writingTo(output: Output): Destination {
  return (chunk) => {
    output.bytes(chunk);
    return output.flush();
  };
}

function addTransform(program: Command, name: string, fileHelp: string, write: typeof restoreFile): Command {
  return program
    .command(name)
    .argument('<file>', fileHelp)
    .requiredOption('-o, --output <file>', 'the file to write, or - for standard output')
    .option('--force', 'replace that file if it exists')
    .addOption(memoryLimitOption())
    .action(async (input: string, flags: TransformFlags, command: Command) => {
      if (flags.output === '') command.error('-o needs the name of a file');
      const piped = flags.output === '-' ? new Output() : undefined;
      try {
        const bytes = await withProgress((control) =>
          write(input, piped ? writingTo(piped) : flags.output, { ...flags, ...control }),
        );
        if (piped) await piped.end();
        else tell(`Wrote ${flags.output}: size ${formatBytes(bytes)}, in ${formatDuration(performance.now() / 1000)}.`);
      } catch (error) {
        const remedy = error instanceof InputError && REMEDIES[error.code];
        throw remedy ? new Remedied(error, remedy) : ofTransform(error);
      }
    });
}

export function addTransforms(program: Command): void {
  addTransform(program, 'bwt', FILE_HELP, writeBwt)
    .summary("write a file's Burrows-Wheeler transform")
    .description('Write the Burrows-Wheeler transform of the bytes of a file: by its runs, or raw for other tools.')
    .option('--sentinel <byte>', 'write a raw BWT with this sentinel, such as 0 or $', byte)
    .addHelpText(
      'after',
      examples('bwt releases.tar -o releases.rlbwt', 'bwt genomes.txt --sentinel 0 -o genomes.bwt'),
    );
  addTransform(program, 'lz77', FILE_HELP, writeLz77)
    .summary("write a file's LZ77 parse")
    .description('Write the greedy LZ77 parse of the bytes of a file. A phrase may come from anywhere before it.')
    .addHelpText('after', examples('lz77 releases.tar -o releases.lz77'));
  addTransform(program, 'restore', 'a BWT or a parse, or - for standard input', restoreFile)
    .summary('restore a file from its BWT or LZ77 parse')
    .description('Restore a file from what "refrain bwt" or "refrain lz77" wrote, or from the raw BWT of another tool.')
    .option('--sentinel <byte>', 'read a raw BWT with this sentinel, such as 0 or $', byte)
    .addHelpText('after', examples('restore releases.lz77 -o releases.tar', 'restore genomes.bwt --sentinel 0 -o -'));
}
