// Kempa §4, for any length. Sentinels fill the text's last supersymbol and one more, and it is read as a circle. The
// rotations that start among the sentinels are then the smallest, in text order, and the others sort as their suffixes.
import type { BuildControl } from '@refrain/core';
import { symbolArray } from '@refrain/core/toolkit';
import type { BwtRuns } from '@refrain/rlbwt';
import { SENTINEL_HEAD } from '@refrain/rlbwt/toolkit';
import { suffixArray } from '@refrain/suffix-array';
import { type PackedText, WIDTH } from './packed-text.js';
import { halveBwt, type PlainRuns, RunList } from './round.js';

function sortSupersymbols(text: Uint32Array, control: BuildControl): PlainRuns {
  const rows = suffixArray(text, { ...control, sentinel: true });
  for (let row = 0; row < rows.length; row++) rows[row] = rows[row] > 0 ? text[rows[row] - 1] : SENTINEL_HEAD;
  const runs = new RunList(rows.length, 0);
  for (let row = 0; row < rows.length; row++) runs.add(rows[row], 1);
  return runs.view();
}

/** Drops the `extra` rows after row 0, which start at the second and later sentinels, and turns names into symbols. */
function withoutPadding(padded: PlainRuns, extra: number, text: PackedText): BwtRuns {
  const list = new RunList(text.length, padded.names.length);
  for (let run = 0; run < padded.names.length; run++) {
    const rows = padded.lengths[run] - (run === 1 ? extra : 0);
    if (rows > 0) list.add(padded.names[run], rows);
  }
  const { names, lengths } = list.view();
  const symbols = symbolArray(names.length, text.bytesPerSymbol);
  for (let run = 0; run < names.length; run++) symbols[run] = text.symbols[names[run]];
  return { symbols, lengths: lengths.slice(), sentinelRun: names.indexOf(SENTINEL_HEAD) };
}

/** The runs of the BWT of a packed text: its supersymbols are sorted, and then halved round by round. */
export function runsByHalving(text: PackedText, control: BuildControl): BwtRuns {
  const { length, bytesPerSymbol, supersymbols } = text;
  if (length === 0) return { symbols: symbolArray(1, bytesPerSymbol), lengths: Uint32Array.of(1), sentinelRun: 0 };
  const paddedLength = (supersymbols.length + 1) * WIDTH;
  let bwt = sortSupersymbols(supersymbols, control);
  for (let round = 0, width = WIDTH; width > 1; round++, width /= 2) {
    const firstSentinels = Math.ceil(length / (width / 2));
    bwt = halveBwt(bwt, text.halves[round], paddedLength / width, firstSentinels % 2 === 0, control);
  }
  return withoutPadding(bwt, paddedLength - length - 1, text);
}
