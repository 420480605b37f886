import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, type Option } from 'commander';
import type { TopLevelSpec } from 'vega-lite';
import { toSvg } from './charts.js';
import { log } from './log.js';
import { toMarkdown } from './markdown.js';
import { callerPath } from './options.js';
import { createReport, type Report, type Table } from './report.js';
import type { Sources } from './sources.js';
import type { TextFile } from './workload/text-file.js';

/** A subcommand that makes one table for each source: a file or a size. */
export interface Suite<Options, Source = TextFile> {
  name: string;
  description: string;
  example: string;
  sources: Sources<Source>;
  options: readonly Option[];
  /** `directory` is empty, and is the place for query files and the contestants' own. */
  measure(source: Source, options: Options, directory: string): Promise<Table>;
  /** What is printed, where that is not a table of figures and one of ratios for each source. */
  markdown?(report: Report): string;
  /** What `--svg` draws. */
  chart?(report: Report): TopLevelSpec;
}

interface OutputOptions {
  json?: boolean;
  keep?: string;
  svg?: string;
}

/** Gives a suite its sources, a scratch directory for each, and its output. */
export function suiteCommand<Options, Source>(suite: Suite<Options, Source>): Command {
  const command = new Command(suite.name).description(suite.description).addArgument(suite.sources.argument);
  for (const option of suite.options) command.addOption(option);
  if (suite.chart) command.option('--svg <file>', 'also draw the figures in this file', callerPath);
  return command
    .option('--json', 'print JSON instead of Markdown')
    .option('--keep <directory>', 'keep the query files under this directory', callerPath)
    .addHelpText('after', `\nExample:\n  pnpm bench ${suite.name} ${suite.example}`)
    .action(async (words: string[], options: Options & OutputOptions) => {
      const sources = words.map(suite.sources.parse);
      const tables: Table[] = [];
      for (const source of sources) tables.push(await measureInScratch(suite, source, options));
      const report = createReport(suite.name, tables);
      process.stdout.write(
        options.json ? `${JSON.stringify(report, null, 2)}\n` : (suite.markdown ?? toMarkdown)(report),
      );
      if (options.svg && suite.chart) writeFileSync(options.svg, await toSvg(suite.chart(report)));
    });
}

async function measureInScratch<Options, Source>(
  suite: Suite<Options, Source>,
  source: Source,
  options: Options & OutputOptions,
): Promise<Table> {
  const parent = options.keep ?? tmpdir();
  mkdirSync(parent, { recursive: true });
  const directory = mkdtempSync(join(parent, 'refrain-bench-'));
  log(`measuring ${suite.sources.label(source)}${options.keep ? ` in ${directory}` : ''}`);
  try {
    return await suite.measure(source, options, directory);
  } finally {
    if (!options.keep) rmSync(directory, { recursive: true, force: true });
  }
}
