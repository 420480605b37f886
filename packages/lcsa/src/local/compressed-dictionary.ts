// The rules as a forest (GNF §3.5). A rule is written out inside the first one that uses it, and is a leaf elsewhere.
// Its number is the position of its 1. For s → ab, t → sc, u → ts:
//
//   topology, in preorder   1 1 1 0 0 0 0       u = 0, t = 1, s = 2
//   leaves                        a b c s
import { BitVector } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import type { Rules } from '../grammar/rules.js';
import type { Dictionary } from './dictionary.js';

const UNWRITTEN = -1;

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

  expand(rule: number, target: Int32Array, at: number, stop: number): number {
    const { terminals, topology, leaves } = this;
    let end = at;
    let leaf = rule - topology.rank1(rule);
    // Each 1 opens one more subtree, and each leaf closes one.
    for (let node = rule, open = 1; open > 0 && end < stop; ) {
      const zero = topology.nextZero(node);
      open += zero - node - 1;
      node = zero + 1;
      const symbol = leaves.get(leaf++) | 0;
      if (symbol < terminals) target[end++] = symbol;
      else end = this.expand(symbol - terminals, target, end, stop);
    }
    return end;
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
