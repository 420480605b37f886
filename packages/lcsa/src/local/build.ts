import { PackedArray } from '@refrain/core';
import { closeGaps } from '../grammar/cells.js';
import { pairAlongPsi } from '../grammar/psi-pairing.js';
import { rePair } from '../grammar/re-pair.js';
import { checkedInverse } from '../rows.js';
import { CompressedDictionary } from './compressed-dictionary.js';
import type { Parts } from './decode.js';
import { type LcsaOptions, settingsOf } from './options.js';
import { PlainDictionary } from './plain-dictionary.js';
import { Samples } from './samples.js';

/** Each cell minus the one before, modulo n: a bit shorter than with a sign. */
function differences(sa: ArrayLike<number>): Int32Array {
  const cells = new Int32Array(sa.length);
  for (let row = 0, previous = 0; row < cells.length; previous = sa[row++]) {
    const difference = sa[row] - previous;
    cells[row] = difference + (cells.length & (difference >> 31));
  }
  return cells;
}

export function buildParts(sa: ArrayLike<number>, options: LcsaOptions): Parts {
  const isa = checkedInverse(sa);
  const { length } = isa;
  const { compressed, sampleRate, maxRuleLength, schedule } = settingsOf(options, length);
  const cells = differences(sa);
  const rules = schedule
    ? pairAlongPsi(cells, isa, maxRuleLength, schedule, options)
    : rePair(cells, length, maxRuleLength, options);
  const samples = Samples.from(sa, cells, sampleRate);
  const symbols = closeGaps(cells);
  const dictionary = (compressed ? CompressedDictionary : PlainDictionary).from(rules, symbols);
  return { length, sequence: PackedArray.from(symbols), dictionary, samples };
}
