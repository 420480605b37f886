import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, type Option } from 'commander';
import { log } from './log.js';
import { toMarkdown } from './markdown.js';
import { callerPath } from './options.js';
import { createReport, type Table } from './report.js';
import { TextFile } from './workload/text-file.js';

/** A subcommand that makes one table for each file. */
export interface Suite<Options> {
  name: string;
  description: string;
  example: string;
  options: readonly Option[];
  /** `directory` is empty, and is the place for query files and the contestants' own. */
  measure(text: TextFile, options: Options, directory: string): Promise<Table>;
}

interface OutputOptions {
  json?: boolean;
  keep?: string;
}

/** Gives a suite its files, a scratch directory for each, and its output. */
export function suiteCommand<Options>(suite: Suite<Options>): Command {
  const command = new Command(suite.name).description(suite.description).argument('<file...>', 'texts, taken as bytes');
  for (const option of suite.options) command.addOption(option);
  return command
    .option('--json', 'print JSON instead of Markdown')
    .option('--keep <directory>', 'keep the query files under this directory', callerPath)
    .addHelpText('after', `\nExample:\n  pnpm bench ${suite.name} ${suite.example}`)
    .action(async (files: string[], options: Options & OutputOptions) => {
      const texts = files.map((file) => new TextFile(callerPath(file)));
      const tables: Table[] = [];
      for (const text of texts) tables.push(await measureInScratch(suite, text, options));
      const report = createReport(suite.name, tables);
      process.stdout.write(options.json ? `${JSON.stringify(report, null, 2)}\n` : toMarkdown(report));
    });
}

async function measureInScratch<Options>(
  suite: Suite<Options>,
  text: TextFile,
  options: Options & OutputOptions,
): Promise<Table> {
  const parent = options.keep ?? tmpdir();
  mkdirSync(parent, { recursive: true });
  const directory = mkdtempSync(join(parent, 'refrain-bench-'));
  log(options.keep ? `measuring ${text.path} in ${directory}` : `measuring ${text.path}`);
  try {
    return await suite.measure(text, options, directory);
  } finally {
    if (!options.keep) rmSync(directory, { recursive: true, force: true });
  }
}
