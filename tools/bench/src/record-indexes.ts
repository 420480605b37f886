// The indexes that the suites of commands query.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PRESETS, type Preset } from '@refrain/r-index';
import { Option } from 'commander';
import { refrainCommand, timeCommand } from './commands.js';
import { asFasta, readGenomes } from './workload/genomes.js';
import { isDna } from './workload/sampling.js';
import type { TextFile } from './workload/text-file.js';

/** `--preset`, which takes several. */
export function presetsOption(defaults: readonly Preset[]): Option {
  return new Option('--preset <name...>', 'presets to build the index with').choices(PRESETS).default(defaults);
}

/**
 * Indexes `text` with each line as a document, and gives the file of each preset. The names do not depend on where the
 * text lies: `sequence0` and so on for DNA, and otherwise `records.txt:1`.
 */
export function indexRecords(text: TextFile, presets: readonly Preset[], directory: string): string[] {
  const [input, format] = isDna(text) ? ['records.fa', 'fasta'] : ['records.txt', 'lines'];
  if (format === 'lines') symlinkSync(text.path, join(directory, input));
  else writeFileSync(join(directory, input), asFasta('sequence', readGenomes(text.path)));
  const indexes = presets.map((preset) => join(directory, `${preset}.rfn`));
  for (const [i, preset] of presets.entries()) {
    const making = i === 0 ? ['build', input, '--format', format] : ['merge', indexes[0]];
    timeCommand(refrainCommand(...making, '--preset', preset, '-o', indexes[i]), undefined, directory);
  }
  return indexes;
}
