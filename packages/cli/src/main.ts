#!/usr/bin/env node
import { Command } from 'commander';
import { version } from '../package.json';
import { examples } from './arguments.js';
import { runOnArguments } from './argv.js';
import { addAdd } from './commands/add.js';
import { addAnalyze } from './commands/analyze.js';
import { addBuild } from './commands/build.js';
import { addCount } from './commands/count.js';
import { addDocs } from './commands/docs.js';
import { addExtract } from './commands/extract.js';
import { addList } from './commands/list.js';
import { addLocate } from './commands/locate.js';
import { addMem } from './commands/mem.js';
import { addMerge } from './commands/merge.js';
import { addMs } from './commands/ms.js';
import { addShard } from './commands/shard.js';
import { addStats } from './commands/stats.js';
import { addTransforms } from './commands/transforms.js';
import { addVerify } from './commands/verify.js';
import { reportFailure, say } from './messages.js';

// A failed write is dealt with where it is awaited. With no listener, it would also end in a stack trace.
process.stdout.on('error', () => undefined);

const program = new Command('refrain')
  .description('Index repetitive files, such as genomes or releases, and find any string in them.')
  .version(version)
  .addHelpText('after', examples('build genomes.fa.gz -o genomes.rfn', 'locate genomes.rfn GATTACA --both-strands'))
  .configureOutput({
    outputError: (text) =>
      say(
        text
          .replace(/^error: /, '')
          .replace(/\n(\(Did|$)/g, ' $1')
          .trim(),
      ),
  })
  .exitOverride();

for (const add of [
  addBuild,
  addAdd,
  addMerge,
  addCount,
  addLocate,
  addDocs,
  addMs,
  addMem,
  addExtract,
  addList,
  addStats,
  addVerify,
  addShard,
  addAnalyze,
  addTransforms,
])
  add(program);
for (const command of [program, ...program.commands]) {
  command.showHelpAfterError(`See "refrain${command === program ? '' : ` ${command.name()}`} --help".`);
}

runOnArguments(program).catch((error) => {
  process.exitCode = reportFailure(error);
});
