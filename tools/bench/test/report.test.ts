import { expect, it } from 'vitest';
import { toMarkdown } from '../src/markdown.js';
import { createReport } from '../src/report.js';

const report = (input, peerName) =>
  createReport('index', [
    {
      input,
      facts: { length: 1234 },
      columns: [
        { key: 'count', heading: 'Count' },
        { key: 'many', heading: 'Many', fallback: 'count' },
        { key: 'extract', heading: 'Extract' },
        { key: 'speed', heading: 'Speed', noRatio: true },
      ],
      rows: [
        { name: 'ours', ours: true, figures: { count: 30, many: 10, extract: 1234.5, speed: 1 } },
        { name: peerName, ours: false, figures: { count: 20, speed: 2 } },
      ],
    },
  ]);

it('divides our costs by those that the peer has', () => {
  expect(report('text', 'peer').tables[0].ratios).toEqual([
    { ours: 'ours', peer: 'peer', figures: { count: 1.5, many: 0.5 } },
  ]);
});

it('keeps the names of files and peers as text', () => {
  const lines = toMarkdown(report('<b>\n# x', 'a\\|*b*\n[c]')).replace(/ +/g, ' ').split('\n');
  const name = String.raw`a\\\|\*b\*\x0a\[c\]`;
  expect(lines).toContain(String.raw`## index: \<b\>\x0a\# x`);
  expect(lines).toContain('| ours | 30.0 | 10.0 | 1,235 | 1.00 |');
  expect(lines).toContain(`| ${name} | 20.0 | | | 2.00 |`);
  expect(lines).toContain(`| ours / ${name} | 1.50 | 0.500 |`);
});

it('pairs a structure with its own peer on its own input', () => {
  const row = (input, name, rank, beside) => ({ input, name, ours: Boolean(beside), beside, figures: { rank } });
  const rows = [
    row('dense', 'plain', 6, ['v']),
    row('dense', 'alone', 1, []),
    row('dense', 'v', 3),
    row('dense', 'v5', 5),
    row('sparse', 'v', 2),
  ];
  const paired = createReport('bits', [{ input: '', facts: {}, columns: [{ key: 'rank', heading: 'rank' }], rows }]);
  expect(paired.tables[0].ratios).toEqual([{ input: 'dense', ours: 'plain', peer: 'v', figures: { rank: 2 } }]);
  expect(toMarkdown(paired).replace(/ +/g, ' ')).toContain('| dense: plain / v | 2.00 |');
});
