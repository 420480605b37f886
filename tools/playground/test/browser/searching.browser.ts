import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { genomes, releases } from '../../src/samples.js';
import { built, FASTA, folder, Playground, serve, write } from './playground.js';

it('opens from a file with a sample, and each suggestion finds what a scan finds', async () => {
  const app = await Playground.open();
  await app.page.selectOption('#format', 'fastq');
  for (const [id, { files, suggestions }] of Object.entries({ genomes: genomes(), releases: releases() })) {
    await app.page.click(`#sample-${id}`);
    await app.settled();
    const texts = await Promise.all(files.map(({ contents }) => contents.text()));
    const documents = id === 'genomes' ? texts[0].match(/^[ACGT]+$/gm) : texts;
    for (const { label, pattern } of suggestions) {
      const counts = documents.map((text) => text.match(new RegExp(`(?=${pattern})`, 'g'))?.length ?? 0);
      const total = counts.reduce((sum, count) => sum + count).toLocaleString('en');
      await app.page.getByRole('button', { name: label }).click();
      expect(await app.verdict()).toBe(
        `${total} hits in ${counts.filter(Boolean).length} of ${counts.length} documents`,
      );
    }
  }
});

it('searches as keys are typed, on both strands and with mismatches', async () => {
  const app = await Playground.open();
  expect(await app.pick({ 'g.fa': FASTA })).toBe('');
  await app.page.keyboard.type('ttaca');
  expect(await app.verdict()).toBe('2 hits in 2 of 3 documents');
  expect(await app.hits()).toEqual(['a 3–7 GA[TTACA]gatta', 'b 1–5 [TTACA]TGTAA']);
  expect(await app.page.locator('#map button').allTextContents()).toEqual(['a1', 'b1', 'c0']);
  await app.page.check('#both-strands');
  expect((await app.hits())[2]).toBe('b 6–10 minus strand TTACA[TGTAA]');
  await app.page.uncheck('#both-strands');
  expect(await app.search('CC GC')).toBe('No hits.');
  expect(await app.hits()).toEqual([]);
  await app.page.selectOption('#mismatches', '1');
  expect(await app.hits()).toEqual(['c 1–4 1 mismatch [CCCC]']);
  expect(await app.search('')).toBe('Hits appear as you type.');

  await app.pick({ 'protein.fa': '>p\nMEEPQLLFIE\n' });
  await app.page.check('#both-strands');
  expect(await app.search('EEP')).toMatch(/holds protein\. Turn off “Both strands”/);
});

it('saves the very index that the command builds, in each preset, and opens it again', async () => {
  const app = await Playground.open();
  const packed = Buffer.concat([gzipSync(FASTA.slice(0, 12)), gzipSync(FASTA.slice(12))]);
  await app.drop(write('g.fa.gz', packed));
  for (const preset of ['fast', 'compact', 'small', 'balanced', 'auto']) {
    await app.page.selectOption('#preset', preset);
    await app.settled();
    expect(await app.save()).toEqual({ name: 'g.rfn', bytes: built('g.fa.gz', '--preset', preset) });
  }
  expect(await app.pick({ 'no extension': built('g.fa.gz', '--subsampling', '4') })).toBe('');
  expect(await app.text('#report')).toContain('preset compact, subsampling 4');
  expect(await app.search('TTACA')).toBe('2 hits in 2 of 3 documents');
});

it('chooses the preset as the command does, and names its choice', async () => {
  const app = await Playground.open();
  expect(await app.page.inputValue('#preset')).toBe('auto');
  expect(await app.text('#index-facts')).toMatch(
    / The preset is balanced; “small” is smaller, and slower to locate\.$/,
  );

  // A million bases that do not repeat have too many runs for 8 MiB of move tables.
  const noise = createHash('shake128', { outputLength: 1e6 }).digest();
  const bases = Buffer.from(noise.map((byte) => 'ACGT'.charCodeAt(byte % 4))).toString();
  await app.drop(write('varied.fa', `>v\n${bases}\n`));
  await app.settled();
  expect(await app.text('#index-facts')).toMatch(/ The preset is small; “balanced” is larger, and faster to locate\.$/);
  const { bytes } = await app.save();
  expect(bytes.equals(built('varied.fa'))).toBe(true);
  expect(await app.search(bases.slice(500_000, 500_030))).toBe('1 hit in 1 of 1 document');
  expect((await app.hits())[0]).toMatch(/^v 500,001–500,030 /);

  // Nothing was chosen for an index that is opened, or for a preset that is asked for.
  await app.pick({ 'varied.rfn': bytes });
  expect(await app.text('#index-facts')).toMatch(/The index opened in .* its text\.$/);
  await app.page.selectOption('#preset', 'small');
  await app.pick({ 'g.fa': FASTA });
  expect(await app.text('#index-facts')).not.toContain('preset');
  expect(await app.text('#report')).toContain('preset small');
});

it('says what each part of a small index is for', async () => {
  const app = await Playground.open();
  // The parts of the BWT, the locator and the bookmarks lie at depth 3.
  const purposes = async (preset: string) => {
    await app.page.selectOption('#preset', preset);
    await app.settled();
    return app.page
      .locator('#report .parts > details:first-child .part[style*="3"]')
      .evaluateAll((parts) => parts.map(({ children }) => `${children[0].textContent}: ${children[1].textContent}`));
  };
  const small = await purposes('small');
  expect(small).toContain('starts: the row where each page of blocks starts');
  expect(small.filter((part) => part.endsWith(': '))).toEqual([]);
  expect(await purposes('compact')).toContain('starts: the row where each run starts');
});

it('reads a folder as the command does, dropped or picked', async () => {
  for (const name of ['v2/a.txt', 'v1/z.txt', 'v1.txt', 'v1/.git/HEAD', 'V3.txt']) write(`tree/${name}`, `in ${name}`);
  const [app, served] = [await Playground.open(), await Playground.open({}, (await serve()).address)];
  for (const each of [served, app]) {
    await each.drop(join(folder, 'tree'));
    expect(await each.save()).toEqual({ name: 'tree.rfn', bytes: built('tree') });
  }
  await app.pick({ 'empty.txt': '' });
  await app.page.setInputFiles('#folder', join(folder, 'tree'));
  await app.settled();
  expect((await app.save()).bytes).toEqual(built('tree'));
});

it('is usable with the keyboard alone', async () => {
  const app = await Playground.open();
  const { keyboard } = app.page;
  const tabTo = async (selector: string) => {
    for (let tabs = 0; (await app.page.locator(`${selector}:focus`).count()) === 0; tabs++) {
      expect(tabs).toBeLessThan(25);
      await keyboard.press('Tab');
    }
  };
  const chooser = app.page.waitForEvent('filechooser');
  await tabTo('#choose-files');
  await keyboard.press('Enter');
  await (await chooser).setFiles([write('one', 'x'.repeat(20)), write('two', 'x'.repeat(5))]);
  await app.settled();
  await keyboard.type('x');
  await app.settled();
  await tabTo('#later-hits');
  await keyboard.press('Enter');
  expect((await app.hits())[0]).toMatch(/^one 13–13 /);
  await tabTo('#map button');
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  expect((await app.hits())[0]).toBe('two 1–1 [x]xxxx');
  expect(await app.text('#hit-range')).toBe('21–25 of 25');
  expect(await app.text('#map button:focus')).toBe('two5');
  await tabTo('#step-on');
  await keyboard.press('Space');
  expect(await app.text('#steps [aria-current=true] code')).toBe('la');
});

it('draws the sorted suffixes, the runs and each step of a search', async () => {
  const { page } = await Playground.open();
  const column = (selector: string) => page.locator(`#lesson-table ${selector}`).allTextContents();
  await page.fill('#lesson-text', 'banana');
  await page.fill('#lesson-pattern', 'ana');
  expect(await column('.suffix')).toEqual(['$', 'a$', 'ana$', 'anana$', 'banana$', 'na$', 'nana$']);
  expect((await column('.symbol')).join('')).toBe('annb$aa');
  expect(await page.textContent('#lesson-runs')).toBe('7 symbols in 5 runs');
  for (const starts of ['531', '42', '31']) {
    expect((await column('[data-match] .position')).join('')).toBe(starts);
    expect(await page.locator('.arrows path').count()).toBe(starts.length);
    await page.dispatchEvent('#step-on', 'click');
  }
  expect(await page.textContent('#step-words')).toContain('2 hits, at 1, 3.');
  await page.fill('#lesson-pattern', 'z');
  expect(await page.textContent('#step-words')).toContain('does not occur');
  await page.fill('#lesson-text', '');
  expect(await column('.suffix')).toEqual(['$']);
});

it('fits a phone, long names included, and follows dark mode', async () => {
  const app = await Playground.open({ viewport: { width: 320, height: 640 }, colorScheme: 'dark' });
  const width = () => app.page.evaluate(() => document.documentElement.scrollWidth);
  const background = () => app.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await width()).toBe(320);
  const record = `>${'n'.repeat(5000)}\n${'ACGT'.repeat(500)}\n`;
  await app.pick({ [`${'long'.repeat(50)}.fa`]: record + record });
  await app.search('ACGT'.repeat(300));
  await app.page.fill('#lesson-text', 'w'.repeat(40));
  expect(await width()).toBe(320);
  const dark = await background();
  await app.page.emulateMedia({ colorScheme: 'light' });
  expect([dark, await background()]).toEqual(['rgb(20, 23, 27)', 'rgb(246, 245, 241)']);
});
