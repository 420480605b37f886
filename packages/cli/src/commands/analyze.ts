import { type Analysis, PRESETS } from '@refrain/collection';
import { analyzeFile } from '@refrain/collection/node';
import { formatBytes, formatNumber } from '@refrain/collection/report';
import type { Command } from 'commander';
import { examples, FILE_HELP, memoryLimitOption } from '../arguments.js';
import { Output } from '../output.js';
import { withProgress } from '../progress.js';

interface AnalyzeFlags {
  readonly json?: boolean;
  readonly memoryLimit?: number;
}

const LABEL_WIDTH = 21;

function readable(analysis: Analysis): string {
  const { length, alphabet, runs, lz77Phrases, longestRepeat, longestRepeatPosition, predictedBytes } = analysis;
  const spread = (count: number) =>
    formatNumber(count) + (length > 0 ? ` (one for every ${(length / count).toFixed(1)} bytes)` : '');
  const lines = [
    ['length', formatNumber(length)],
    ['alphabet', formatNumber(alphabet)],
    ['runs', spread(runs)],
    ['LZ77 phrases', spread(lz77Phrases)],
    [
      'longest repeat',
      formatNumber(longestRepeat) + (longestRepeat > 0 ? ` (at offset ${formatNumber(longestRepeatPosition)})` : ''),
    ],
    ['distinct substrings', formatNumber(analysis.distinctSubstrings)],
    ...PRESETS.map((preset) => [`${preset} index`, `about ${formatBytes(predictedBytes[preset])}`]),
  ];
  return lines.map(([name, value]) => name.padEnd(LABEL_WIDTH) + value).join('\n');
}

async function analyze(path: string, { json, memoryLimit }: AnalyzeFlags): Promise<void> {
  const analysis = await withProgress((control) => analyzeFile(path, { ...control, memoryLimit }));
  const output = new Output();
  const distinctSubstrings = String(analysis.distinctSubstrings);
  output.text(`${json ? JSON.stringify({ ...analysis, distinctSubstrings }) : readable(analysis)}\n`);
  await output.flush();
}

export function addAnalyze(program: Command): void {
  program
    .command('analyze')
    .summary('measure how repetitive a file is')
    .description('Measure how repetitive the bytes of a file are, and predict the size of their index in each preset.')
    .argument('<file>', FILE_HELP)
    .option('--json', 'write one JSON object')
    .addOption(memoryLimitOption())
    .addHelpText('after', examples('analyze releases.tar'))
    .action(analyze);
}
