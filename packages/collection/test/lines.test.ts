import { RIndex } from '@refrain/r-index';
import { failure, raw, shown } from '@refrain/testkit';
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { Collection, type LineOptions, PRESETS } from '../src/index.js';
import { PositionRanks } from '../src/lines/line-numbers.js';

afterEach(() => vi.restoreAllMocks());

function indexOf(texts: string[], options = {}): Collection {
  return Collection.from(
    texts.map((text, i) => ({ name: `${i}`, text: raw(text) })),
    options,
  );
}

/** Each line as `document:line:text`, with the starts of its hits. */
function linesIn(collection: Collection, pattern: string, options: LineOptions = {}): string[] {
  return Array.from(collection.locateLines(raw(pattern), options), (found) => {
    const text = `${found.cutBefore ? '…' : ''}${shown(found.text)}${found.cutAfter ? '…' : ''}`;
    return `${found.document}:${found.line}:${text} @${found.hits.map(({ start }) => start)}`;
  });
}

/** The same for ASCII, from a list of each document's lines. */
function bruteForce(texts: string[], pattern: string, context: number): string[] {
  return texts.flatMap((text, document) => {
    const lines = Array.from(text.matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g), ({ index, 0: whole, 1: own }) => {
      return { start: index, end: index + own.length, next: index + whole.length };
    });
    const rows: string[] = [];
    let shownTo = 0;
    for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) {
      const end = at + pattern.length;
      if (end <= shownTo) {
        rows[rows.length - 1] += `,${at}`;
        continue;
      }
      const first = lines.findIndex(({ next }) => next > at);
      const last = lines.find(({ next }) => next >= end);
      const from = Math.max(lines[first].start, at - context);
      shownTo = Math.max(end, Math.min(last.end, end + context));
      const [before, after] = [from > lines[first].start ? '…' : '', shownTo < last.end ? '…' : ''];
      rows.push(`${document}:${first + 1}:${before}${text.slice(from, shownTo)}${after} @${at}`);
    }
    return rows;
  });
}

it('gives each line once, with its number and its hits', () => {
  const collection = indexOf(['a cat\r\n\rcat, cat\nend', '', 'cat']);
  expect(linesIn(collection, 'cat')).toEqual(['0:1:a cat @2', '0:3:cat, cat @8,13', '2:1:cat @0']);
  expect(linesIn(collection, 't\ne')).toEqual(['0:3:cat, cat\nend @15']);
  expect(linesIn(collection, '\n')).toEqual(['0:1:a cat\r\n @6', '0:3:cat, cat\n @16']);
  expect(linesIn(collection, 'cat', { starts: true })).toEqual(['2:1:cat @0']);
  expect(linesIn(collection, 'cat', { limit: 1 })).toHaveLength(1);
  expect(linesIn(collection, 'dog')).toEqual([]);
  expect([...collection.locateLines('and', { mismatches: 1, ends: true })]).toMatchObject([
    { document: 0, line: 4, start: 17, hits: [{ start: 17, end: 20, mismatches: 1 }] },
  ]);
});

it('cuts a long line between characters', () => {
  const long = indexOf([`x\n${'ab'.repeat(3000)}hit${'-'.repeat(3000)}hit\n`]);
  const [dashes, letters] = ['-'.repeat(1000), 'ab'.repeat(500)];
  expect(linesIn(long, 'hit')).toEqual([`0:2:…${letters}hit${dashes}… @6002`, `0:2:…${dashes}hit @9005`]);
  expect([...long.locateLines('hit', { context: 2 ** 40 })]).toMatchObject([{ start: 2, text: { length: 9006 } }]);
  expect(linesIn(indexOf(['\xc3\xa9\xc3\xa9x\xc3\xa9\xc3\xa9']), 'x', { context: 3 })).toEqual([
    '0:1:…\xc3\xa9x\xc3\xa9… @4',
  ]);
});

it('refuses sequences and bad options at once', () => {
  expect(() => indexOf(['ACGT'], { format: 'fasta' }).locateLines('A')).toThrow(
    expect.objectContaining(failure('NO_LINES')),
  );
  expect(() => indexOf(['a']).locateLines('a', { context: -1 })).toThrow(RangeError);
  expect(() => indexOf(['a']).locateLines('')).toThrow(RangeError);
});

it.each(['\n', '\r\n', '\r', '\n \r \r\n'])('agrees with brute force for the ends %j', (kinds) => {
  const ends = kinds.split(' ');
  const filler = fc.tuple(fc.constantFrom('-', ...ends), fc.constantFrom(3, 700, 999, 1000, 1024, 1025, 4096));
  const piece = fc.oneof(
    fc.constantFrom('a', 'b', 'ab', ...ends),
    filler.map(([unit, count]) => unit.repeat(count)),
  );
  const text = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));
  const check = fc.property(
    fc.array(text, { minLength: 1, maxLength: 3 }),
    fc.constantFrom(...PRESETS),
    fc.constantFrom(0, 2, 1000, 5000),
    (originals, preset, context) => {
      // Copies share lines, of which the first and the last end in another way.
      const texts = [...originals, ...originals.map((text, i) => ends[0] + text + originals.at(i - 1)), ...originals];
      const collection = indexOf(texts, { preset });
      for (const pattern of ['b', 'a', '\na', 'b\r', 'b\n', '-\r\n', '\n-', '\r-', 'a']) {
        expect(linesIn(collection, pattern, { context })).toEqual(bruteForce(texts, pattern, context));
      }
    },
  );
  fc.assert(check, { seed: 8, numRuns: 12 });
});

it('numbers lines by decoding alone if the line ends would take too much memory', () => {
  const asked = vi.spyOn(PositionRanks, 'bytesFor').mockReturnValue(Number.POSITIVE_INFINITY);
  // The CRLF after the dashes lies across two pieces of the decoding.
  const texts = ['\na\r\r\na\r', `\n${'-'.repeat(2 ** 20 - 2)}\r\n\na\ra`];
  expect(linesIn(indexOf(texts), 'a')).toEqual(bruteForce(texts, 'a', 1000));
  expect(asked).toHaveBeenCalled();
});

it('asks the system nothing, however many line ends it locates', () => {
  const ends = 3 * 2 ** 20;
  const collection = indexOf([`${'\n'.repeat(ends)}a`]);
  const [sized, asked] = [vi.spyOn(PositionRanks, 'bytesFor'), vi.spyOn(process.memoryUsage, 'rss')];
  expect(linesIn(collection, 'a')).toEqual([`0:${ends + 1}:a @${ends}`]);
  // A build would check so large a need against the platform's limits.
  expect(sized.mock.results[0].value).toBeGreaterThan(2 ** 22);
  expect(asked).not.toHaveBeenCalled();
});

it('decodes neither the documents nor each copy of a line', () => {
  const lines = Array.from({ length: 2000 }, (_, i) => `line ${i * i} of the file\n`).join('');
  const texts = Array.from({ length: 40 }, (_, i) => `${'\n'.repeat(i)}${lines}the last line`);
  const collection = indexOf(texts);
  const extract = vi.spyOn(RIndex.prototype, 'extract');
  expect(linesIn(collection, '0000 ')).toEqual(bruteForce(texts, '0000 ', 1000));
  const decoded = extract.mock.calls.reduce((sum, [start, end]) => sum + end - start, 0);
  expect(decoded).toBeGreaterThan(0);
  // A byte for each line end before those are located, and the lines of one document with their surroundings.
  expect(decoded).toBeLessThan(collection.count('\n') + 2 * lines.length);
});
