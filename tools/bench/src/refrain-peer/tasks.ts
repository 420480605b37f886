import { readFileSync } from 'node:fs';
import { suffixArray } from '@refrain/suffix-array';
import type { MeasuredIndex } from '../index-variants.js';
import { decodePatterns, decodeRanges, type Range } from '../protocol/query-files.js';
import type { Task } from './serve.js';

function count(path: string, index: MeasuredIndex): Task {
  const patterns = decodePatterns(readFileSync(path));
  return {
    pass() {
      let total = 0;
      for (const pattern of patterns) total += index.count(pattern);
      return total;
    },
    check(checksum) {
      for (const [query, pattern] of patterns.entries()) checksum.add(query, index.count(pattern));
    },
  };
}

function countMany(path: string, index: MeasuredIndex): Task | undefined {
  const countAll = index.countMany?.bind(index);
  if (!countAll) return undefined;
  const patterns = decodePatterns(readFileSync(path));
  return {
    pass: () => countAll(patterns).length,
    check: (checksum) => checksum.addEach(countAll(patterns)),
  };
}

function locate(path: string, index: MeasuredIndex): Task | undefined {
  const find = index.locate?.bind(index);
  if (!find) return undefined;
  const patterns = decodePatterns(readFileSync(path));
  return {
    pass() {
      let total = 0;
      for (const pattern of patterns) total += find(pattern).length;
      return total;
    },
    check(checksum) {
      for (const [query, pattern] of patterns.entries()) {
        for (const position of find(pattern)) checksum.add(query, position);
      }
    },
  };
}

function extract(path: string, index: MeasuredIndex): Task | undefined {
  return extractRanges(decodeRanges(readFileSync(path, 'utf8')), index);
}

function extractRanges(ranges: readonly Range[], index: MeasuredIndex): Task | undefined {
  const read = index.extract?.bind(index);
  if (!read) return undefined;
  return {
    pass() {
      let total = 0;
      for (const [start, end] of ranges) total += read(start, end).length;
      return total;
    },
    check(checksum) {
      for (const [start, end] of ranges) checksum.addEach(read(start, end));
    },
  };
}

/** As `extract`, but from one bookmark after another, so that one walk of LF is under way at a time. */
function extractWalk(path: string, index: MeasuredIndex): Task | undefined {
  const { bookmarkSpacing: spacing } = index;
  if (!spacing) return undefined;
  const pieces = decodeRanges(readFileSync(path, 'utf8')).flatMap(([start, end]) => {
    const cut: Range[] = [];
    for (let at = start; at < end; at = cut[cut.length - 1][1])
      cut.push([at, Math.min(end, at - (at % spacing) + spacing)]);
    return cut;
  });
  return extractRanges(pieces, index);
}

function sort(path: string): Task {
  const file = readFileSync(path);
  const text = new Uint8Array(file.buffer, file.byteOffset, file.length);
  return {
    pass: () => suffixArray(text).length,
    check: (checksum) => checksum.addEach(suffixArray(text)),
  };
}

const INDEX_TASKS = new Map<string, typeof countMany>([
  ['count', count],
  ['count-many', countMany],
  ['locate', locate],
  ['extract', extract],
  ['extract-walk', extractWalk],
]);

/** Reads a task's file. Gives nothing for an unknown task, or for one that the index in hand cannot do. */
export function loadTask(name: string, path: string, index: MeasuredIndex | undefined): Task | undefined {
  if (name === 'sort') return sort(path);
  return index && INDEX_TASKS.get(name)?.(path, index);
}
