import { SmallBitVector } from '@refrain/bitvectors';
import type { Symbols } from '@refrain/core';
import { HuffmanWaveletTree, PartitionedSequence } from '@refrain/wavelet';
import type { PartType } from '../parts.js';
import type { Bwt, StoredSequence } from './bwt.js';
import { ContextBwt, readContextTables } from './context-bwt.js';
import { bestOrder, cutContexts } from './cut-contexts.js';
import type { FirstColumn } from './first-column.js';
import { QuadBwt } from './quad-bwt.js';
import { WholeBwt } from './whole-bwt.js';

/** A wavelet tree, or variant 1 (`select`) or 2 (`access`) of BN's Lemma 1. */
type SequenceKind = 'huffman' | 'select' | 'access';

function buildSequence(values: Symbols, kind: SequenceKind, order: number): StoredSequence {
  if (kind !== 'huffman') return PartitionedSequence.from(values, { constantTime: kind });
  // Contexts are asked for to save space, and most of their stand-ins need less than the two bits of a wide level.
  return HuffmanWaveletTree.from(values, order === 0 ? { arity: 4 } : { bits: SmallBitVector });
}

function wholeBwt(first: FirstColumn, sequence: StoredSequence, sentinelRow: number): WholeBwt {
  const view = first.alphabet.size > 1 ? sequence.view?.() : undefined;
  return view?.paths.length === first.alphabet.size
    ? new QuadBwt(first, sequence, sentinelRow, view)
    : new WholeBwt(first, sequence, sentinelRow);
}

/** A BWT, whole or cut into contexts as the settings or the record say. */
export const STORED_BWT: PartType<Bwt, [FirstColumn, SequenceKind]> = {
  from(source, first, kind) {
    const { symbols, sentinelRow } = source.bwt;
    const order = source.settings.order === 'auto' ? bestOrder(source) : source.settings.order;
    if (order === 0) return wholeBwt(first, buildSequence(symbols, kind, order), sentinelRow);
    const { values, tables } = cutContexts(source, order);
    return new ContextBwt(first, buildSequence(values, kind, order), sentinelRow, tables);
  },

  fromRecord(record, first, kind) {
    const whole = record.kind === 'WholeBwt';
    record.expect(whole ? 'WholeBwt' : 'ContextBwt', 1);
    const sequence = (kind === 'huffman' ? HuffmanWaveletTree : PartitionedSequence).fromRecord(
      record.record('sequence'),
    );
    record.check(sequence.length === first.length, 'sequence');
    const sentinelRow = record.integer('sentinelRow', 0, first.length);
    if (whole) return wholeBwt(first, sequence, sentinelRow);
    return new ContextBwt(first, sequence, sentinelRow, readContextTables(record, first.length + 1));
  },
};
