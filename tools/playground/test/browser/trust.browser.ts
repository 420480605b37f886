import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { genomes } from '../../src/samples.js';
import { built, FASTA, Playground, refrain, serve, visit, write } from './playground.js';

/** Runs in a page or a worker. */
function compilesWebAssembly(): boolean {
  try {
    return Boolean(new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0)));
  } catch {
    return false;
  }
}

it('cannot reach even the server that it came from, and may use WebAssembly', async () => {
  const { address, paths } = await serve();
  const app = await Playground.open({}, address);
  await app.pick({ 'g.fa': FASTA });
  const worker = app.page.workers().at(-1);
  // The refusals are logged as errors.
  app.page.removeAllListeners('console');
  app.page.removeAllListeners('request');
  const reaches = (url) => fetch(url).then(Boolean, () => false);
  expect([await app.page.evaluate(reaches, address), await worker.evaluate(reaches, address)]).toEqual([false, false]);
  expect(paths).toEqual(['/']);
  expect(await worker.evaluate(compilesWebAssembly)).toBe(true);
});

it('builds the same index under a content security policy that forbids WebAssembly', async () => {
  const { address } = await serve({ 'content-security-policy': "script-src 'unsafe-inline'; worker-src blob:" });
  const app = await Playground.open({}, address);
  expect(await app.page.workers()[0].evaluate(compilesWebAssembly)).toBe(false);
  const fasta = await genomes().files[0].contents.text();
  const { bytes } = await app.save();
  expect(bytes.equals(built(write('sample.fa', fasta)))).toBe(true);
  expect(await app.pick({ 'sample.rfn': bytes })).toBe('');
  expect(await app.search('GATTACA')).toMatch(`${(fasta.split('GATTACA').length - 1).toLocaleString('en')} hits`);
  expect(await app.text('#lesson-runs')).toBe('17 symbols in 7 runs');
});

it('keeps markup and control characters as text, in names, contents, patterns and messages', async () => {
  const app = await Playground.open();
  const markup = `<u x='"'>&amp;`;
  const [raw, written] = [`${markup}\x1b\u202e\x85`, `${markup}\\x1b\\u202e\\x85`];
  await app.pick({ [raw]: `\0\r\n${raw}</script>\t`, [`${raw}2`]: Uint8Array.of(0xc3, 0x28) });
  await app.search(raw);
  expect(await app.hits()).toEqual([`${written} 4–23 \\x00\\r\\n[${written}]</script>\\t`]);
  expect(await app.text('#index-title')).toBe(`${written} and 1 other file`);
  expect(await app.text('#notices')).toContain(`${written}2 is not valid UTF-8`);
  expect(await app.text('#map bdi')).toBe(written);
  expect(await app.pick({ [`${raw}.fq`]: '@r\nAC\n+\nI\n' })).toContain(`${written}.fq`);
  await app.page.fill('#lesson-text', '<u>\x1b');
  await app.page.fill('#lesson-pattern', '<u>');
  expect(await app.page.locator('.suffix').allTextContents()).toContain('<u>\\x1b$');
  expect(await app.page.locator('u').count()).toBe(0);
  const seen = await app.page.evaluate(() => {
    const titles = [...document.querySelectorAll('[title]')].map(({ title }) => title);
    return document.querySelector('main').textContent + titles.join();
  });
  expect(seen.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});

it('explains each bad file, and keeps the open index', async () => {
  const app = await Playground.open();
  await app.pick({ 'g.fa': FASTA });
  const index = built(write('g.fa', FASTA));
  const damaged = Buffer.from(index);
  damaged[index.length - 20] ^= 1;
  for (const [files, message] of [
    [{ 'cut.rfn': index.subarray(0, 100) }, /cut\.rfn: the data is cut short.*download it again/],
    [{ damaged }, /damaged: the data is damaged/],
    [{ 'g.rfn': FASTA }, /g\.rfn: .*refrain build/],
    [{ 'empty.rfn': '' }, /empty\.rfn: /],
    [{ 'g.rfn': index, 'g.fa': FASTA }, /g\.rfn is an index, but is not alone/],
    [{ 'g.fa.gz': gzipSync(FASTA).subarray(0, 30) }, /g\.fa\.gz: the gzip data is cut short/],
    [{ 'g.fa.xz': Buffer.from('fd377a585a000004', 'hex') }, /g\.fa\.xz: this is xz data; unpack it first/],
    [{ 'r.fq': '@r\nACGT\n+\nII\n' }, /r\.fq.*line|r\.fq:\d/],
    [{ 'g.fa': FASTA, 'notes.md': 'TTACA' }, /notes\.md is text, but g\.fa is fasta.*each file as text/],
  ]) {
    expect(await app.pick(files)).toMatch(message);
    await app.search('');
    expect(await app.search('TTACA')).toBe('2 hits in 2 of 3 documents');
  }
  await app.page.selectOption('#format', { label: 'each file as text' });
  expect(await app.verdict()).toBe('3 hits in 2 of 2 documents');
  expect(await app.text('#failure')).toBe('');
});

it('shares its space report with `refrain stats --html`, an empty index included', async () => {
  const app = await Playground.open();
  for (const text of [FASTA, '']) {
    const index = built(write('input', text));
    await app.pick({ 'i.rfn': index });
    const page = await visit(
      pathToFileURL(write('stats.html', refrain('stats', write('<u>.rfn', index), '--html'))).href,
    );
    expect(await page.title()).toBe('<u>.rfn');
    const report = await page.textContent('.report');
    expect(report).toBe(await app.text('.report'));
    expect(report).not.toMatch(/NaN|Infinity|undefined/);
    const { space } = JSON.parse(refrain('stats', 'built.rfn', '--json'));
    const chart = await page.locator('.chart').boundingBox();
    const box = await page.locator('.box[title^="index:"]').boundingBox();
    expect(box.width / chart.width).toBeCloseTo(
      space.parts.find(({ name }) => name === 'index').bytes / space.bytes,
      2,
    );
  }
});
