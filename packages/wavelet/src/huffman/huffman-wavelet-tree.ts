import {
  type Field,
  type Integers,
  type RecordReader,
  readRecord,
  type Stored,
  type StructureRecord,
  type Text,
} from '@refrain/core';
import { checkInteger, describeValue, largestSymbol, queryingParts, toSequence } from '@refrain/core/toolkit';
import { CodeGroups } from '../shared/code-groups.js';
import { CodedSequence, scratch } from '../shared/coded-sequence.js';
import { codeBitsFor, countCodes, SymbolMap } from '../shared/symbol-map.js';
import { type BitsOption, checkBitsType, PLAIN_BITS, readBits } from './bit-kinds.js';
import { buildLevels, buildQuadLevels } from './build-levels.js';
import { codeLengths } from './code-lengths.js';
import { Levels, MAX_DEPTH, type TreeLevels } from './levels.js';
import { QuadLevels, type QuadView } from './quad-levels.js';
import { allPaths, innerNodes, leafPath, levelLengths } from './shape.js';

export interface HuffmanOptions extends BitsOption {
  /** The children of a node: 2 by default. With 4 a query visits half as many levels, and `bits` does not apply. */
  readonly arity?: 2 | 4;
  /**
   * The most levels that a query may visit: from ⌈log₂ σ⌉ to 32, the default, or half of both at arity 4. Fewer cost a
   * little space.
   */
  readonly maxDepth?: number;
}

// A leaf is three words: │ path │ depth │ where its positions start below that depth │
const PATH = 0;
const DEPTH = 1;
const START = 2;
const LEAF_WORDS = 3;

/** Whether the tree is full, and each level ends where the first leaf of its depth starts. */
function fitsShape(levels: TreeLevels, leaves: CodeGroups, length: number): boolean {
  const inner = innerNodes(leaves, levels.height, levels.width);
  const fitsLevel = (level: { length: number }, depth: number) => {
    if (inner[depth] <= 0) return false;
    if (leaves.sizeOf(depth) === 0) return level.length === (depth === 0 ? length : levels.parts[depth - 1].length);
    return level.length === levels.descend(leafPath(inner, depth, 0, levels.width), depth, 0);
  };
  return inner[levels.height] === 0 && levels.parts.every(fitsLevel);
}

/** The bits of a digit in the tree that `options` ask for. */
function digitWidth({ arity = 2, bits }: HuffmanOptions): number {
  if (arity !== 2 && arity !== 4) throw new RangeError(`arity must be 2 or 4, but is ${describeValue(arity)}`);
  if (bits !== undefined) checkBitsType(bits);
  if (bits !== undefined && arity === 4) throw new RangeError('a tree of arity 4 has no bitvectors: leave out bits');
  return arity / 2;
}

/**
 * A sequence in a wavelet tree of Huffman's shape: bitvectors of under n(H₀ + 1) bits in all, of any class.
 *
 * A query takes one step for each bit of its symbol's code: O(H₀ + 1) on average, and at most 32. There is one
 * bitvector for each depth and nothing for each node, so a large alphabet costs a few bits a symbol. At arity 4
 * a level holds two bits of each code, under n(H₀ + 2) in all, and a step costs one cache miss as before.
 * Mäkinen and Navarro 2005; Claude, Navarro and Ordóñez 2015.
 *
 * @example
 * const word = HuffmanWaveletTree.from('abracadabra');
 * word.rank(0x61, 6); // 3
 * word.getAndRank(8, new Uint32Array(2)); // Uint32Array [98, 1]: a b, with one before it
 */
export class HuffmanWaveletTree extends CodedSequence {
  private readonly inner: Int32Array;
  /** The leaf of every code if `leaves.tabled`. Otherwise it holds only the leaf that `findLeaf` computed last. */
  private readonly leafTable: Int32Array;

  private constructor(
    length: number,
    alphabet: SymbolMap,
    /** The codes, grouped by depth. */
    private readonly leaves: CodeGroups,
    private readonly levels: TreeLevels,
  ) {
    super(length, alphabet);
    this.inner = innerNodes(leaves, levels.height, levels.width);
    this.leafTable = new Int32Array(LEAF_WORDS * (leaves.tabled ? leaves.codes : 1));
    for (let code = 0; leaves.tabled && code < leaves.codes; code++) this.findLeaf(code, LEAF_WORDS * code);
  }

  /** @throws RangeError if `maxDepth` levels cannot tell the symbols apart. */
  static from(symbols: Text | ArrayLike<number>, options: HuffmanOptions = {}): HuffmanWaveletTree {
    const width = digitWidth(options);
    const { bits = PLAIN_BITS, maxDepth = MAX_DEPTH / width } = options;
    const coded = SymbolMap.encode(toSequence('symbols', symbols));
    const { alphabet, codes } = coded;
    checkInteger('maxDepth', maxDepth, Math.ceil(codeBitsFor(alphabet.size) / width), MAX_DEPTH / width);
    const counts = countCodes(coded);
    const depths = codeLengths(counts, maxDepth, 2 ** width);
    const height = largestSymbol(depths);
    const leaves = CodeGroups.from(depths, height + 1, codes.length);
    const paths = allPaths(innerNodes(leaves, height, width), depths, width);
    const lengths = levelLengths(counts, depths, height);
    const levels = width === 1 ? buildLevels(codes, lengths, bits, paths) : buildQuadLevels(codes, lengths, paths);
    return new HuffmanWaveletTree(codes.length, alphabet, leaves, levels);
  }

  /**
   * The levels and the paths, for an index that fuses its loops with those of the tree. Only a tree of arity 4 has a
   * view, and only if its symbols are 0 … σ − 1 and few enough for tables.
   */
  view(): QuadView | undefined {
    const { levels, leaves, leafTable, alphabet } = this;
    const isDense = alphabet.codesBelow(alphabet.size) === alphabet.size;
    if (!(levels.quads && leaves.tabled && isDense)) return undefined;
    const field = (offset: number) =>
      new Int32Array(leaves.codes).map((_, code) => leafTable[LEAF_WORDS * code + offset]);
    return { levels: levels.quads, paths: field(PATH), depths: field(DEPTH), starts: field(START) };
  }

  protected codeAt(i: number): number {
    const depth = this.levels.follow(this.inner, i, scratch);
    const position = scratch[1];
    const code = this.leaves.codeAt(depth, scratch[0]);
    scratch[1] = position;
    return code;
  }

  protected codeAndRank(i: number, pair: Integers): number {
    const code = this.codeAt(i);
    const position = scratch[1];
    pair[1] = position - (this.leafTable[this.leafOf(code) + START] >>> 0);
    return code;
  }

  protected rankCode(code: number, i: number): number {
    const table = this.leafTable;
    const leaf = this.leafOf(code);
    return this.levels.descend(table[leaf + PATH], table[leaf + DEPTH], i) - (table[leaf + START] >>> 0);
  }

  protected rankCodeRange(code: number, start: number, end: number, pair: Integers): void {
    const table = this.leafTable;
    const leaf = this.leafOf(code);
    this.levels.descendRange(table[leaf + PATH], table[leaf + DEPTH], start, end, table[leaf + START] >>> 0, pair);
  }

  protected selectCode(code: number, k: number): number {
    const table = this.leafTable;
    const leaf = this.leafOf(code);
    return this.levels.ascend(table[leaf + PATH], table[leaf + DEPTH], (table[leaf + START] >>> 0) + k);
  }

  /** Where `leafTable` holds the leaf of `code`. */
  private leafOf(code: number): number {
    return this.leaves.tabled ? LEAF_WORDS * code : this.findLeaf(code, 0);
  }

  private findLeaf(code: number, leaf: number): number {
    this.leaves.locate(code, scratch);
    const depth = scratch[0];
    const path = leafPath(this.inner, depth, scratch[1], this.levels.width);
    this.leafTable[leaf + PATH] = path;
    this.leafTable[leaf + DEPTH] = depth;
    this.leafTable[leaf + START] = this.levels.descend(path, depth, 0);
    return leaf;
  }

  protected override derived(): Record<string, Field> {
    return { ...super.derived(), ...this.leaves.derived(), inner: this.inner, leaves: this.leafTable };
  }

  toRecord(): StructureRecord {
    const { length, leaves, levels, alphabet } = this;
    const fields = { length, depths: leaves.groups, levels: levels.parts, ...alphabet.fields() };
    if (levels.width === 1) return { kind: 'HuffmanWaveletTree', version: 1, fields };
    const lengths = Uint32Array.from(levels.parts, (level) => level.length);
    return { kind: 'HuffmanWaveletTree', version: 2, fields: { ...fields, arity: 4, lengths } };
  }

  static fromRecord(record: RecordReader, { bits }: BitsOption = {}): HuffmanWaveletTree {
    return queryingParts(() => {
      record.expect('HuffmanWaveletTree', 2);
      const levels =
        record.version === 1
          ? new Levels(record.records('levels').map((level) => readBits(level, bits)))
          : QuadLevels.read(record);
      record.check(levels.height * levels.width <= MAX_DEPTH, 'levels');
      const { groups: leaves, length } = CodeGroups.read(record, 'depths', levels.height + 1, levels.parts);
      record.check(fitsShape(levels, leaves, length), 'levels');
      return new HuffmanWaveletTree(length, SymbolMap.read(record, leaves.codes), leaves, levels);
    });
  }

  /** @throws FormatError (`WRONG_KIND`) if the bitvectors are not the library's and `bits` is not given. */
  static fromBytes(bytes: Stored, options?: BitsOption): HuffmanWaveletTree {
    return HuffmanWaveletTree.fromRecord(readRecord(bytes), options);
  }
}
