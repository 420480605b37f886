import { toSymbols } from '@refrain/core/toolkit';
import { ascending, bytesOf, naiveRange, naiveRows, searchSuite } from '@refrain/testkit';
import { expect, it } from 'vitest';
import { createMatch, locateRows, SearchableIndex } from '../src/index.js';

/** An outside author's index, by brute force. It has none of the optional methods. */
class PlainIndex extends SearchableIndex {
  constructor(text) {
    super();
    const rows = naiveRows(text);
    const tally = (start, end) => {
      const before = rows.slice(start, end).flatMap((position) => (position > 0 ? [text[position - 1]] : []));
      const symbols = Uint32Array.from(ascending([...new Set(before)]));
      return { symbols, counts: symbols.map((symbol) => before.filter((other) => other === symbol).length) };
    };
    const open = ({ start }) => {
      const cells = rows.slice(start);
      return { fill: (positions) => positions.set(cells.splice(0, positions.length)) };
    };
    this.length = text.length;
    this.parts = { bwt: { length: rows.length, tally }, locator: { open } };
    this.rowsOf = (string) => ({
      ...naiveRange(text, rows, string),
      prepend: (prefix) => this.rowsOf([...prefix, ...string]),
    });
  }

  search(pattern) {
    const symbols = toSymbols('pattern', pattern);
    return createMatch(this.parts, this.rowsOf(symbols), symbols.length);
  }
}

/** A match with only the required members, to which nothing can be added. */
function bare(match) {
  const { start, end, count, length } = match;
  const methods = ['precedingSymbols', 'locate', 'locateChunks'].map((name) => [name, match[name].bind(match)]);
  return Object.freeze({
    start,
    end,
    count,
    length,
    ...Object.fromEntries(methods),
    prepend: (prefix) => bare(match.prepend(prefix)),
  });
}

class BareIndex extends PlainIndex {
  search(pattern) {
    return bare(super.search(pattern));
  }
}

searchSuite('an index with rows of its own', (text) => new PlainIndex(text), { length: 40, runs: 20 });
searchSuite('an index with matches of its own', (text) => new BareIndex(text), { length: 40, runs: 20 });

it('prepends as much as occurs', () => {
  const match = new PlainIndex(bytesOf('abracadabra')).search('a');
  expect(match.reach(bytesOf('xbrx'), 0, 3)).toMatchObject({ length: 3, count: 2 });
  expect(() => match.reach(bytesOf('b'), 0, 2)).toThrow(RangeError);
});

it('refuses rows that the text does not have', () => {
  expect(() => locateRows({}, { start: 2, end: 5 }, 3)).toThrow(expect.objectContaining({ code: 'DAMAGED' }));
});
