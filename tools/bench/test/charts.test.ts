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

it('gives each of a dozen indexes a colour of its own', async () => {
  const rows = Array.from({ length: 12 }, (_, i) => ({ name: `p${i}`, ours: false, figures: { bytes: 9, locate: 9 } }));
  const chart = spaceTimeChart(createReport('index', [{ input: 'a', facts: { length: 9 }, columns: [], rows }]));
  const strokes = (await toSvg(chart)).match(/stroke="#\w{6}"(?= stroke-width="2")/g);
  expect(new Set(strokes).size).toBe(12);
});
