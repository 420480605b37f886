import { basename } from 'node:path';
import type { CollectionStats } from '@refrain/collection';
import { openCollection } from '@refrain/collection/node';
import { formatBytes, formatNumber } from '@refrain/collection/report';
import type { SpaceReport } from '@refrain/core';
import { type Command, Option } from 'commander';
import { examples, INDEX_HELP } from '../arguments.js';
import { Output } from '../output.js';
import { statsPage } from '../stats-page.js';

/** The table divides no part that lies deeper or has a smaller share than this. The JSON and the page divide all. */
const DEPTH = 3;
const MIN_SHARE = 0.05;
const LABEL_WIDTH = 28;

function spaceLines({ name, bytes, parts }: SpaceReport, total: number, depth: number): string[] {
  const share = `${((100 * bytes) / total).toFixed(1)}%`;
  const line = `${'  '.repeat(depth)}${name}`.padEnd(LABEL_WIDTH) + formatBytes(bytes).padStart(10) + share.padStart(8);
  const shown = depth < DEPTH && bytes >= MIN_SHARE * total ? parts : [];
  return [line, ...shown.flatMap((part) => spaceLines(part, total, depth + 1))];
}

function readable({ format, preset, subsampling, documents, length, runs, bytes, space }: CollectionStats): string {
  const facts = [
    ['format', format],
    ['preset', subsampling ? `${preset}, with subsampling ${subsampling}` : preset],
    ['documents', formatNumber(documents)],
    ['length', formatNumber(length)],
    ['runs', `${formatNumber(runs)} (one for every ${(length / runs).toFixed(1)} bytes of text)`],
    ['size', `${formatBytes(bytes)} (${(bytes / runs).toFixed(1)} bytes a run)`],
  ];
  const breakdown = spaceLines({ ...space, name: 'in memory' }, space.bytes, 0);
  return [...facts.map(([name, value]) => name.padEnd(11) + value), '', ...breakdown].join('\n');
}

interface StatsOptions {
  readonly json?: boolean;
  readonly html?: boolean;
}

async function stats(path: string, { json, html }: StatsOptions): Promise<void> {
  const figures = openCollection(path).stats();
  const output = new Output();
  if (html) output.text(`${statsPage(basename(path), figures)}\n`);
  else output.text(`${json ? JSON.stringify(figures) : readable(figures)}\n`);
  await output.flush();
}

export function addStats(program: Command): void {
  program
    .command('stats')
    .summary('describe an index')
    .description('Print what an index holds, and where its space goes.')
    .argument('<index>', INDEX_HELP)
    .option('--json', 'write one JSON object')
    .addOption(new Option('--html', 'write a self-contained web page with charts').conflicts('json'))
    .addHelpText('after', examples('stats genomes.rfn --json', 'stats genomes.rfn --html > genomes.html'))
    .action(stats);
}
