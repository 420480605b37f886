import { BitVector } from '@refrain/bitvectors';
import { Alphabet, type RecordReader } from '@refrain/core';
import type { CodedRuns } from './coded-runs.js';
import { buildRows, intervalsOfRows, type MoveOptions } from './move/build-rows.js';
import { MoveRows } from './move/rows.js';
import { PhraseHeads } from './phrase-heads.js';

/** A BWT as a move table for LF. As in NT, a phrase is a row of the move table: a run, or a piece of one. */
export interface Phrases {
  readonly alphabet: Alphabet;
  /** Its rows are labelled with their heads, where there is room. */
  readonly lf: MoveRows;
  readonly heads: PhraseHeads;
  /** Marks the phrases with which a run begins. */
  readonly runStarts: BitVector;
}

export function buildPhrases(coded: CodedRuns, options: MoveOptions): Phrases {
  const lf = buildRows(coded, options);
  const heads = intervalsOfRows(lf, coded);
  const firstPhrases = new Uint32Array(coded.heads.length);
  for (let phrase = lf.count - 1; phrase >= 0; phrase--) {
    firstPhrases[heads[phrase]] = phrase;
    heads[phrase] = coded.heads[heads[phrase]];
  }
  return {
    alphabet: coded.alphabet,
    lf: lf.withLabels(heads, coded.alphabet.size),
    heads: PhraseHeads.from(heads, coded.alphabet.size),
    runStarts: BitVector.fromPositions(lf.count, firstPhrases),
  };
}

/** The phrases among the fields of `record`. */
export function readPhrases(record: RecordReader): Phrases {
  const alphabet = Alphabet.fromRecord(record.record('alphabet'));
  const lf = MoveRows.fromRecord(record.record('lf'), alphabet.size);
  const heads = PhraseHeads.fromRecord(record.record('heads'), lf.count, alphabet.size);
  const runStarts = BitVector.fromRecord(record.record('runStarts'));
  record.check(runStarts.length === lf.count && runStarts.ones > 0, 'runStarts');
  return { alphabet, lf, heads, runStarts };
}
