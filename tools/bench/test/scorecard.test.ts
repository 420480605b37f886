import { expect, it } from 'vitest';
import { ratioChart, toSvg } from '../src/charts.js';
import { randomCycle } from '../src/latency.js';
import { toMatrix } from '../src/markdown.js';
import { BASELINE, createReport } from '../src/report.js';

const pair = (input, ours, theirs, name) => [
  { name: 'Refrain', ours: true, input, figures: { cost: ours } },
  { name, ours: false, input, figures: { cost: theirs } },
];
const table = (input, rows) => ({ input, facts: {}, columns: [{ key: 'cost', heading: 'Cost' }], rows });
const report = createReport('scorecard', [
  table('a|b', pair('count, ns', 10, 20, 'peer')),
  table('c', [...pair('count, ns', 300, 200, 'peer'), ...pair('open, ms', 2, 1, BASELINE)]),
]);

it('gives each measure a line, and each text a column', () => {
  const lines = toMatrix(report).replace(/ +/g, ' ').split('\n');
  expect([lines[2], lines[4], lines[5]]).toEqual([
    '| Ratio (ours / theirs) | a\\|b | c |',
    '| count, ns | 0.50 (10.0 / 20.0) | 1.50 (300 / 200) |',
    '| open, ms | | 2.00 (2.00 / 1.00) |',
  ]);
});

it('prints goals if a measure has one', () => {
  const lines = toMatrix(report, { 'open, ms': '1.5' }).replace(/ +/g, ' ').split('\n');
  expect([lines[2], lines[4], lines[5]]).toEqual([
    '| Ratio (ours / theirs) | Goal | a\\|b | c |',
    '| count, ns | | 0.50 (10.0 / 20.0) | 1.50 (300 / 200) |',
    '| open, ms | 1.5 | | 2.00 (2.00 / 1.00) |',
  ]);
  expect(toMatrix(report, { 'locate, ns': '1' })).toBe(toMatrix(report));
});

it('plots the measures that have a peer', async () => {
  const svg = await toSvg(ratioChart(report));
  expect([svg.includes('>count<'), svg.includes('>open<')]).toEqual([true, false]);
});

it('plots a long measure with its whole name', async () => {
  const long = createReport('scorecard', [table('a', pair('countMany, small, length 32, ns', 1, 2, 'peer'))]);
  expect(await toSvg(ratioChart(long))).toContain('>countMany, small, length 32<');
});

it('reads every line of the array once in a cycle', () => {
  const cells = randomCycle(64 * 1000);
  const seen = new Set();
  for (let at = 0; !seen.has(at); at = cells[at]) seen.add(at);
  expect([seen.size, cells.byteLength]).toEqual([1000, 64 * 1000]);
});
