// Forgeries that take too many edits for the fuzzer to come upon.
import { EliasFano } from '@refrain/bitvectors';
import { Collection } from '@refrain/collection';
import { BalancedGrammar, buildRuns, lz77OfText, SampledSuffixArray } from '@refrain/construction';
import { RePairGrammar } from '@refrain/lcsa';
import { MonotoneHash } from '@refrain/mmphf';
import { MoveBwt } from '@refrain/rlbwt';
import { DifferentialGrammar, RunLengthGrammar } from '@refrain/rlcfg-cst';
import { HuffmanWaveletTree, WaveletMatrix } from '@refrain/wavelet';
import { expect, it } from 'vitest';
import { decode, encode } from '../src/forge/container.js';
import { withinBytes, withinTime } from '../src/guards.js';

const DAMAGED = expect.objectContaining({ name: 'FormatError', code: 'DAMAGED' });

const treeOf = (structure) => decode(structure.toBytes());

function forged(structure, edit) {
  const root = treeOf(structure);
  edit(root.fields);
  return encode(root);
}

const guarded = (work) => withinBytes(2 ** 22, () => withinTime(5000, work));

it('refuses a grammar that is too high to descend', () => {
  const chain = (height) =>
    forged(RunLengthGrammar.from([7]), (fields) => {
      fields.rules = Int32Array.from(Array.from({ length: height }, (_, rule) => [rule, 0, rule + 1]).flat());
      fields.sequence = Uint32Array.of(height);
      fields.starts = treeOf(EliasFano.from([0, height + 1]));
    });
  expect(RunLengthGrammar.fromBytes(chain(1024)).get(0)).toBe(7);
  expect(() => RunLengthGrammar.fromBytes(chain(20_000))).toThrow(DAMAGED);
});

it('refuses measures that would make a search expand the whole grammar', () => {
  const bytes = forged(DifferentialGrammar.from([5, 6, 5, 6, 7, 5, 6, 7]), ({ measures }) => measures.fill(-9));
  expect(() => DifferentialGrammar.fromBytes(bytes)).toThrow(DAMAGED);
});

it('lists no more symbols than a range has positions', () => {
  const symbols = new Uint32Array(3000).map((_, i) => i * 7);
  const bytes = forged(WaveletMatrix.from(symbols), ({ levels }) => {
    // Ten words make a block, and the first two are its counts.
    for (const { fields } of levels) fields.words = fields.words.map((word, i) => (i % 10 < 2 ? i * 0x190019 : word));
  });
  const matrix = WaveletMatrix.fromBytes(bytes);
  for (const { counts } of [matrix.topK(0, 300, 2 ** 40), matrix.distinct(0, 300)]) {
    expect(counts.reduce((sum, count) => sum + count, 0)).toBeLessThanOrEqual(300);
  }
});

it('makes no tables for millions of symbols that a tiny tree claims', () => {
  const bytes = forged(HuffmanWaveletTree.from([0]), (fields) => {
    fields.length = 2 ** 32 - 1;
    fields.depths.fields.length = 2 ** 21;
  });
  expect(() => guarded(() => HuffmanWaveletTree.fromBytes(bytes))).toThrow(DAMAGED);
});

it('hashes no prefix that is far longer than the key', () => {
  const keys = Array.from({ length: 2000 }, (_, i) => i * i);
  const bytes = forged(MonotoneHash.from(keys, { method: 'lcp' }), ({ ranker }) =>
    ranker.fields.depths.fill(2 ** 30 - 2),
  );
  const hash = MonotoneHash.fromBytes(bytes);
  expect(guarded(() => keys.map((key) => hash.rank(key)))).toEqual(keys.map(() => 0));
});

it('gives up on a sample after one round of the text', () => {
  const bytes = forged(SampledSuffixArray.fromRuns(buildRuns('banana'), { spacing: 2 ** 50 }), (fields) => {
    fields.sortedRows = treeOf(EliasFano.from([99]));
  });
  expect(() => guarded(() => SampledSuffixArray.fromBytes(bytes).get(1))).toThrow(DAMAGED);
});

it('refuses a run of one copy, which a comparison would never leave', () => {
  const bytes = forged(BalancedGrammar.from(lz77OfText('aa')), (fields) => {
    fields.length = 1;
    fields.lengths.fill(1);
  });
  expect(() => BalancedGrammar.fromBytes(bytes)).toThrow(DAMAGED);
});

it('refuses a Re-Pair grammar that claims more values than its rules give', () => {
  const bytes = forged(RePairGrammar.from([1, 2, 1, 2]), (fields) => {
    fields.length = 2 ** 29;
  });
  expect(() => RePairGrammar.fromBytes(bytes)).toThrow(DAMAGED);
});

it('ends a tally whose rows go backwards', () => {
  const bytes = forged(MoveBwt.from(buildRuns('mississippi')), ({ lf }) => lf.fields.cells.fill(1, 6, 7));
  expect(() => guarded(() => MoveBwt.fromBytes(bytes).tally(0, 12))).toThrow(DAMAGED);
});

const documents = (preset) =>
  Collection.from(
    Array.from({ length: 300 }, (_, i) => ({ name: `${i}`, text: 'abc' })),
    { preset },
  );

it('refuses a collection without its suffix array', () => {
  const bytes = forged(documents('fast'), ({ index }) => delete index.fields.locator.fields.cells);
  expect(() => Collection.fromBytes(bytes)).toThrow(DAMAGED);
});

it('extracts no document that ends past the text', () => {
  const bytes = forged(documents('balanced'), ({ starts }) => starts.fields.highs.fill(0, 1, 19));
  expect(() => guarded(() => Collection.fromBytes(bytes).extract(12))).toThrow(DAMAGED);
});
