// A page stays responsive if the work is in its worker, and what it draws is bounded. Neither needs a clock to show.
import { expect, it } from 'vitest';
import { FASTA, Playground } from './playground.js';

const MAX_ELEMENTS = 4000;

it('searches the old index during a build, shows progress, and cancels', async () => {
  const app = await Playground.open();
  await app.pick({ 'g.fa': FASTA });
  // A file of 64 GiB, made of one small piece, is still being read on any machine.
  await app.page.evaluate(() => {
    let blob = new Blob(['refrain '.repeat(2 ** 19)]);
    for (const copies of [128, 128]) blob = new Blob(Array(copies).fill(blob));
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([blob], 'endless.txt'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await expect.poll(() => app.text('#progress-label')).toMatch(/^endless\.txt reading, \d+%$/);
  await app.page.fill('#pattern', 'TTACA');
  await expect.poll(() => app.text('#verdict')).toMatch(/^2 hits/);
  await app.page.click('#cancel');
  await expect.poll(() => app.page.workers().length).toBe(1);
  expect(await app.search('CCCC')).toBe('1 hit in 1 of 3 documents');
  expect([await app.text('#index-title'), await app.text('#failure')]).toEqual(['g.fa', '']);
});

it('draws millions of hits in a million documents with a few elements', async () => {
  const app = await Playground.open();
  await app.pick({ 'many.fa': '>r\nACACA\n'.repeat(1_000_000) });
  expect(await app.page.locator('#notices li').count()).toBeLessThan(6);
  expect(await app.search('A')).toMatch(/^3,000,000 hits\. Only 200,000 are listed/);
  await app.page.getByRole('button', { name: 'Locate them all' }).click();
  expect(await app.verdict()).toBe('3,000,000 hits in 1,000,000 of 1,000,000 documents');
  await app.page.locator('#map button').last().click();
  expect((await app.hits())[1]).toBe('r~958335 3–3 AC[A]CA');
  expect(await app.page.locator('*').count()).toBeLessThan(MAX_ELEMENTS);
});
