import type { BuildControl } from '@refrain/core';
import { damaged } from '@refrain/core/toolkit';
import { isSequenceFormat } from '@refrain/formats';
import type { RIndex } from '@refrain/r-index';
import { LETTERS, SMALL_A } from './letter-case.js';
import { type Parts, SEPARATOR } from './parts.js';
import { sortPositions } from './search/hits.js';

function check(holds: boolean, cause: string): void {
  if (!holds) throw damaged(cause);
}

function checkSeparators({ index, starts }: Parts): void {
  const separator = Uint16Array.of(SEPARATOR);
  const cause = 'its documents do not end where it says';
  check(index.count(separator) === starts.length - 1, cause);
  const ends = sortPositions(index.locate(separator), index.length);
  for (let document = 0; document < ends.length; document++) {
    check(ends[document] + 1 === starts.get(document + 1), cause);
  }
}

function checkSymbols({ index, starts, format }: Parts): void {
  let total = starts.length - 1;
  for (let byte = 0; byte < SEPARATOR; byte++) {
    const isSmall = byte >= SMALL_A && byte < SMALL_A + LETTERS;
    if (!(isSmall && isSequenceFormat(format))) total += index.count(Uint8Array.of(byte));
  }
  check(total === index.length, 'its text holds symbols that no document can have');
}

function checkCaseFlips({ index, caseFlips }: Parts): void {
  for (let i = 0, previous = -1; i < caseFlips.length; i++) {
    const flip = caseFlips.get(i);
    check(flip > previous && flip < index.length, 'its letter case does not fit its text');
    previous = flip;
  }
}

/** See `Collection#verify`. */
export function verifyParts(parts: Parts<RIndex>, control: BuildControl): void {
  parts.index.verify(control);
  checkSeparators(parts);
  checkSymbols(parts);
  checkCaseFlips(parts);
  parts.catalog.verify();
}
