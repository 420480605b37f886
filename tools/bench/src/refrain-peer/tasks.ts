import { readFileSync } from 'node:fs';
import type { RIndex } from '@refrain/r-index';
import { suffixArray } from '@refrain/suffix-array';
import { decodePatterns, decodeRanges } from '../protocol/query-files.js';
import type { Task } from './serve.js';

function count(path: string, index: RIndex): Task {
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

function countMany(path: string, index: RIndex): Task {
  const patterns = decodePatterns(readFileSync(path));
  return {
    pass: () => index.countMany(patterns).length,
    check: (checksum) => checksum.addEach(index.countMany(patterns)),
  };
}

function locate(path: string, index: RIndex): Task {
  const patterns = decodePatterns(readFileSync(path));
  return {
    pass() {
      let total = 0;
      for (const pattern of patterns) total += index.locate(pattern).length;
      return total;
    },
    check(checksum) {
      for (const [query, pattern] of patterns.entries()) {
        for (const position of index.locate(pattern)) checksum.add(query, position);
      }
    },
  };
}

function extract(path: string, index: RIndex): Task {
  const ranges = decodeRanges(readFileSync(path, 'utf8'));
  return {
    pass() {
      let total = 0;
      for (const [start, end] of ranges) total += index.extract(start, end).length;
      return total;
    },
    check(checksum) {
      for (const [start, end] of ranges) checksum.addEach(index.extract(start, end));
    },
  };
}

function sort(path: string): Task {
  const file = readFileSync(path);
  const text = new Uint8Array(file.buffer, file.byteOffset, file.length);
  return {
    pass: () => suffixArray(text).length,
    check: (checksum) => checksum.addEach(suffixArray(text)),
  };
}

const INDEX_TASKS = new Map([
  ['count', count],
  ['count-many', countMany],
  ['locate', locate],
  ['extract', extract],
]);

/** Reads a task's file. Gives nothing for an unknown task, or for one on an index before any is built. */
export function loadTask(name: string, path: string, index: RIndex | undefined): Task | undefined {
  if (name === 'sort') return sort(path);
  return index && INDEX_TASKS.get(name)?.(path, index);
}
