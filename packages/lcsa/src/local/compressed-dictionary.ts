// The rules as a forest (GNF §3.5). A rule is written out inside the first one that uses it, and is a leaf elsewhere.
// Its number is the position of its 1. For s → ab, t → sc, u → ts:
//
//   topology, in preorder   1 1 1 0 0 0 0       u = 0, t = 1, s = 2
//   leaves                        a b c s
import { BitVector } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import type { Rules } from '../grammar/rules.js';
import type { Dictionary } from './dictionary.js';
import { MAX_RULE_LENGTH } from './options.js';

const UNWRITTEN = -1;

/** Where to go on in each tree that was left for another: node, leaf and open subtrees. Only damage fills it. */
const PENDING = /* @__PURE__ */ new Int32Array(3 * MAX_RULE_LENGTH);

/** One packed symbol and two bits a rule, and another symbol and a bit for each that no other rule uses. */
export class CompressedDictionary extends Structure implements Dictionary {
  private constructor(
    private readonly terminals: number,
    readonly topology: BitVector,
    readonly leaves: PackedArray,
  ) {
    super();
  }

  /** Also renumbers the rules in `sequence`. GNF Fig. 2. */
  static from({ terminals, pairs, count }: Rules, sequence: Int32Array): CompressedDictionary {
    const used = new Uint8Array(count);
    for (let at = 0; at < pairs.length; at++) if (pairs[at] >= terminals) used[pairs[at] - terminals] = 1;
    const leaves = new Uint32Array(used.reduce((total, isUsed) => total - isUsed, 2 * count));
    const words = new Int32Array(Math.ceil((count + leaves.length) / 32));
    const positions = new Int32Array(count).fill(UNWRITTEN);
    let bits = 0;
    let leafCount = 0;
    const renamed = (symbol: number): number =>
      symbol < terminals ? symbol : terminals + positions[symbol - terminals];
    const write = (symbol: number): void => {
      const rule = symbol - terminals;
      if (rule < 0 || positions[rule] !== UNWRITTEN) {
        leaves[leafCount++] = renamed(symbol);
        bits++;
        return;
      }
      words[bits >>> 5] |= 1 << bits;
      positions[rule] = bits++;
      write(pairs[2 * rule]);
      write(pairs[2 * rule + 1]);
    };
    for (let rule = 0; rule < count; rule++) if (!used[rule]) write(terminals + rule);
    for (let at = 0; at < sequence.length; at++) sequence[at] = renamed(sequence[at]);
    return new CompressedDictionary(terminals, BitVector.fromWords(bits, words), PackedArray.from(leaves));
  }

  expand(rule: number, target: Int32Array, most: number): number {
    const { terminals, topology, leaves } = this;
    const pending = PENDING;
    let node = rule;
    let leaf = (node - topology.rank1(node)) | 0;
    for (let open = 1, top = 0, count = 0; ; ) {
      // Each 1 opens one more subtree, and each leaf closes one.
      const zero = topology.nextZero(node) | 0;
      open += zero - node - 1;
      node = zero + 1;
      const symbol = leaves.get(leaf++) | 0;
      if (symbol >= terminals && top < pending.length) {
        pending[top++] = node;
        pending[top++] = leaf;
        pending[top++] = open;
        node = symbol - terminals;
        leaf = (node - topology.rank1(node)) | 0;
        open = 1;
        continue;
      }
      target[count++] = symbol;
      while (open === 0 && top > 0) {
        open = pending[--top];
        leaf = pending[--top];
        node = pending[--top];
      }
      if (open === 0 || count >= most) return count;
    }
  }

  toRecord(): StructureRecord {
    const { topology, leaves } = this;
    return { kind: 'Lcsa.CompressedDictionary', version: 1, fields: { topology, leaves } };
  }

  static fromRecord(record: RecordReader, terminals: number): CompressedDictionary {
    record.expect('Lcsa.CompressedDictionary', 1);
    const topology = BitVector.fromRecord(record.record('topology'));
    const leaves = PackedArray.fromRecord(record.record('leaves'));
    record.check(leaves.length === topology.length - topology.ones, 'leaves');
    return new CompressedDictionary(terminals, topology, leaves);
  }
}
