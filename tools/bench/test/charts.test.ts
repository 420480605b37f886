import { expect, it } from 'vitest';
import { spaceTimeChart, toSvg } from '../src/charts.js';
import { createReport } from '../src/report.js';

it('plots each index that locates, and keeps names as text', async () => {
  const rows = [
    { name: 'refrain chunked-4', ours: true, figures: { bytes: 500, locate: 30 } },
    { name: 'refrain count-compact', ours: true, figures: { bytes: 50 } },
    { name: '<b>a-peer', ours: false, figures: { bytes: 250, locate: 90 } },
  ];
  const chart = spaceTimeChart(createReport('index', [{ input: 'a&b', facts: { length: 1000 }, columns: [], rows }]));
  expect(chart.data.values).toMatchObject([
    { index: 'chunked', setting: '4', bits: 4, locate: 30 },
    { index: '<b>a-peer', setting: '', bits: 2, locate: 90 },
  ]);
  const svg = await toSvg(chart);
  for (const text of ['<title>Locate time', '>a&amp;b<', '>&lt;b&gt;a-peer<']) expect(svg).toContain(text);
  expect(svg).not.toContain('<b>');
});
