// For each entry point, some real work beside brute force. A case may use no module but the one that it is given.
import { deepStrictEqual as same, throws } from 'node:assert';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { IntArray, SuffixTree, Symbols, Text, TextIndex } from '@refrain/core';
import type { Match } from '@refrain/search';
import { PACKED_PATTERN, writePacked } from './packed.js';
import { savedCollection, savedIndex } from './saved.js';
import { occurrences, PATTERN, TEXT } from './text.js';
import type { Wasm } from './wasm.js';

const POSITIONS = occurrences('');
const ADENINES = occurrences('A');
const HITS = occurrences(PATTERN);
const SUFFIXES = POSITIONS.toSorted((one, other) => (TEXT.slice(one) < TEXT.slice(other) ? -1 : 1));

/** A WebAssembly module that imports `env.memory` and exports `add`, for two 32-bit integers. */
const ADDER =
  '0061736d0100000001070160027f7f017f02120103656e76066d656d6f7279020100808004030201000707010361646400000a09010700200020016a0b';

function checkIndex(index: TextIndex): void {
  same(index.count(PATTERN), HITS.length);
  same([...index.locate(PATTERN).sort()], HITS);
  same(new TextDecoder().decode(index.extract(0, TEXT.length)), TEXT);
}

function checkSuffixes(array: IntArray): void {
  same([...array.slice(array.length - TEXT.length, array.length)], SUFFIXES);
}

function checkTree(tree: SuffixTree): void {
  const node = tree.child(tree.root, 0x41);
  same(node && tree.leafCount(node), ADENINES.length);
  same(tree.position(tree.leaf(1)), SUFFIXES[0]);
}

/** The least of a `Match` that maximal matches need, by brute force. */
function plainMatch(pattern: Text): Match {
  const string = typeof pattern === 'string' ? pattern : String.fromCharCode(...pattern);
  const prepend = (symbol: number) => plainMatch(String.fromCharCode(symbol) + string);
  const start = SUFFIXES.findIndex((position) => TEXT.startsWith(string, position)) + 1;
  const count = occurrences(string).length;
  return { start, end: start + count, count, length: string.length, prepend } as Match;
}

export const CASES: Readonly<Record<string, (module: never, wasm: Wasm) => void | Promise<void>>> = {
  core({ PackedArray, FormatError }: typeof import('@refrain/core')) {
    const bytes = PackedArray.from(SUFFIXES).toBytes();
    checkSuffixes(PackedArray.fromBytes(bytes));
    throws(() => PackedArray.fromBytes(bytes.subarray(0, 100)), FormatError);
  },
  'core/toolkit'({ sortedOrder, checkInteger }: typeof import('@refrain/core/toolkit')) {
    same(
      [...sortedOrder(Uint32Array.from(SUFFIXES), TEXT.length)].map((row) => SUFFIXES[row]),
      POSITIONS,
    );
    throws(() => checkInteger('row', 3, 0, 2), /row must be an integer in \[0, 3\)/);
  },
  'core/wasm'({ kernelLoader }: typeof import('@refrain/core/wasm'), wasm) {
    same(
      kernelLoader<{ add(a: number, b: number): number }>(ADDER)(16)?.kernels.add(40, 2),
      wasm === 'allowed' ? 42 : undefined,
    );
  },
  conformance({ extractorSuite, testsOf }: typeof import('@refrain/conformance')) {
    const runWith = (shift: number) => {
      const build = (text: Symbols) => ({ extract: (start: number, end: number) => text.slice(start + shift, end) });
      for (const { run } of testsOf(extractorSuite, { build })) run();
    };
    runWith(0);
    throws(() => runWith(1));
  },
  bitvectors({ BitVector }: typeof import('@refrain/bitvectors')) {
    const bits = BitVector.fromBytes(BitVector.fromPositions(TEXT.length, ADENINES).toBytes());
    const ranks = Uint32Array.from(ADENINES.keys());
    same(bits.rank1Many(Uint32Array.from(ADENINES)), ranks);
    same([...bits.select1Many(ranks)], ADENINES);
  },
  predecessor({ PredecessorSet }: typeof import('@refrain/predecessor')) {
    const set = PredecessorSet.from(ADENINES, { method: 'z-fast' });
    same(set.get(set.predecessor(5000)), TEXT.lastIndexOf('A', 5000));
  },
  wavelet({ WaveletMatrix, HuffmanWaveletTree }: typeof import('@refrain/wavelet')) {
    same(WaveletMatrix.from(TEXT).rank(0x41, TEXT.length), ADENINES.length);
    same(HuffmanWaveletTree.from(TEXT).select(0x41, 100), ADENINES[100]);
  },
  mmphf({ MonotoneHash }: typeof import('@refrain/mmphf')) {
    same(MonotoneHash.from(ADENINES).rank(ADENINES[100]), 100);
  },
  search({ maximalMatches }: typeof import('@refrain/search')) {
    const { starts, counts } = maximalMatches({ length: TEXT.length, search: plainMatch }, `${PATTERN}?A`);
    same([...starts, ...counts], [0, PATTERN.length + 1, HITS.length, ADENINES.length]);
  },
  'suffix-array'({ suffixArray }: typeof import('@refrain/suffix-array')) {
    same([...suffixArray(TEXT)], SUFFIXES);
  },
  rlbwt({ BlockBwt, MoveBwt, RawBwtReader }: typeof import('@refrain/rlbwt')) {
    const transform = [TEXT.length, ...SUFFIXES].map((start) => TEXT[start - 1] ?? '$').join('');
    const runs = new RawBwtReader({ sentinel: 0x24 }).append(transform).finish();
    for (const type of [MoveBwt, BlockBwt]) same(type.from(runs).count(PATTERN), HITS.length);
  },
  'rlbwt/toolkit'({ codeRuns }: typeof import('@refrain/rlbwt/toolkit')) {
    // The BWT of banana is a nn b $ aa.
    const runs = {
      symbols: new TextEncoder().encode('anb\0a'),
      lengths: Uint32Array.of(1, 2, 1, 1, 2),
      sentinelRun: 3,
    };
    same([...codeRuns(runs).images], [1, 5, 4, 0, 2]);
  },
  construction({ buildRlbwt, METHODS }: typeof import('@refrain/construction')) {
    for (const method of METHODS) same(buildRlbwt(TEXT, { method }).count(PATTERN), HITS.length);
  },
  lcsa({ LcsaIndex }: typeof import('@refrain/lcsa')) {
    checkIndex(LcsaIndex.from(TEXT));
  },
  'lcsa/classic'({ MakinenSuffixArray }: typeof import('@refrain/lcsa/classic')) {
    checkSuffixes(MakinenSuffixArray.from(Uint32Array.from(SUFFIXES)));
  },
  'block-tree'({ SuffixArrayBlockTree }: typeof import('@refrain/block-tree')) {
    checkSuffixes(SuffixArrayBlockTree.from(TEXT));
  },
  'r-index'({ RIndex, PRESETS }: typeof import('@refrain/r-index')) {
    for (const preset of PRESETS) checkIndex(RIndex.fromBytes(RIndex.from(TEXT, { preset }).toBytes()));
  },
  'r-index/load'({ RIndex }: typeof import('@refrain/r-index/load')) {
    same([...RIndex.fromBytes(savedIndex()).locate('abra')], [7, 0]);
  },
  'rlcfg-cst'({ RunLengthSuffixTree }: typeof import('@refrain/rlcfg-cst')) {
    checkTree(RunLengthSuffixTree.from(TEXT));
  },
  'fm-index'({ FmIndex, CompressedSuffixTree }: typeof import('@refrain/fm-index')) {
    checkIndex(FmIndex.from(TEXT));
    checkTree(CompressedSuffixTree.from(TEXT));
  },
  async formats({ readSequences, writeFasta }: typeof import('@refrain/formats')) {
    const read = [];
    for await (const records of readSequences(writeFasta({ name: 'genome', sequence: TEXT }))) read.push(...records);
    same(
      read.map(({ name, sequence }) => [name, new TextDecoder().decode(sequence)]),
      [['genome', TEXT]],
    );
  },
  async collection({ CollectionBuilder }: typeof import('@refrain/collection')) {
    const builder = new CollectionBuilder();
    await builder.read('genome.fa', `>genome\n${TEXT}\n`);
    same([...builder.finish().locate(PATTERN).starts], HITS);
  },
  'collection/load'({ Collection }: typeof import('@refrain/collection/load')) {
    const { documents, starts } = Collection.fromBytes(savedCollection()).locate('ttaca');
    same([...documents, ...starts], [0, 1, 2, 0]);
  },
  'collection/report'({ formatBytes, formatCount }: typeof import('@refrain/collection/report')) {
    same([formatBytes(1536), formatCount(1200, 'run')], ['1.5 KiB', '1,200 runs']);
  },
  async 'collection/node'({ buildCollection, QueryPool }: typeof import('@refrain/collection/node'), wasm) {
    const folder = mkdtempSync('files-');
    const [input, output] = [join(folder, 'genome.fa.gz'), join(folder, 'genome.rfn')];
    writeFileSync(input, gzipSync(`>genome\n${TEXT}\n`));
    await buildCollection([input], { output, threads: 2 });
    const pool = await QueryPool.open(output, { threads: 2 });
    const counts = [];
    for await (const answers of pool.answers('count', { input: PATTERN })) counts.push(answers[0].result);
    await pool.close();
    same(counts, [HITS.length]);

    const packed = writePacked(folder, wasm);
    same((await buildCollection(packed)).count(PACKED_PATTERN), packed.length);
  },
};
