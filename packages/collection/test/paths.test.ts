import { isUtf8 } from 'node:buffer';
import { forAll, raw, shown } from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { onDisk, pathFromBytes } from '../src/node/paths.js';

it('gives any bytes of a path back, and leaves UTF-8 as the string that it is', () => {
  // U+1F480 ends in a surrogate that alone would stand for a byte.
  const unit = fc.constantFrom(
    ...'a/\x80\xe9\xff',
    '\xc3\xa9',
    '\xf0\x9f\x92\x80',
    '\xf0\x9f',
    '\xed\xb2\x80',
    '\xef\xbb\xbf',
  );
  forAll(fc.string({ unit, maxLength: 5 }).map(raw), (bytes) => {
    const path = onDisk(pathFromBytes(bytes));
    expect([shown(Buffer.from(path)), typeof path === 'string']).toEqual([shown(bytes), isUtf8(bytes)]);
  });
});
