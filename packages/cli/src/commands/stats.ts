import type { CollectionStats } from '@refrain/collection';
import { openCollection } from '@refrain/collection/node';
import type { SpaceReport } from '@refrain/core';
import type { Command } from 'commander';
import { examples, INDEX_HELP } from '../arguments.js';
import { Output } from '../output.js';
import { grouped, size } from '../units.js';

/** The parts of what lies deeper, or takes a smaller share, are in the JSON only. */
const DEPTH = 3;
const LEAST_SHARE = 0.05;
const LABEL_WIDTH = 28;

function spaceLines({ name, bytes, parts }: SpaceReport, total: number, depth: number): string[] {
  const share = `${((100 * bytes) / total).toFixed(1)}%`;
  const line = `${'  '.repeat(depth)}${name}`.padEnd(LABEL_WIDTH) + size(bytes).padStart(10) + share.padStart(8);
  const shown = depth < DEPTH && bytes >= LEAST_SHARE * total ? parts : [];
  return [line, ...shown.flatMap((part) => spaceLines(part, total, depth + 1))];
}

function readable({ format, preset, subsampling, documents, length, runs, bytes, space }: CollectionStats): string {
  const facts = [
    ['format', format],
    ['preset', subsampling ? `${preset}, with subsampling ${subsampling}` : preset],
    ['documents', grouped(documents)],
    ['length', grouped(length)],
    ['runs', `${grouped(runs)} (one for every ${(length / runs).toFixed(1)} bytes of text)`],
    ['size', `${size(bytes)} (${(bytes / runs).toFixed(1)} bytes a run)`],
  ];
  const breakdown = spaceLines({ ...space, name: 'in memory' }, space.bytes, 0);
  return [...facts.map(([name, value]) => name.padEnd(11) + value), '', ...breakdown].join('\n');
}

async function stats(path: string, { json }: { readonly json?: boolean }): Promise<void> {
  const figures = openCollection(path).stats();
  const output = new Output();
  output.text(`${json ? JSON.stringify(figures) : readable(figures)}\n`);
  await output.flush();
}

export function addStats(program: Command): void {
  program
    .command('stats')
    .summary('describe an index')
    .description('Print what an index holds, and where its space goes.')
    .argument('<index>', INDEX_HELP)
    .option('--json', 'write one JSON object')
    .addHelpText('after', examples('stats genomes.rfn --json'))
    .action(stats);
}
