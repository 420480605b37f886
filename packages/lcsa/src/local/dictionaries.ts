import { BitVector } from '@refrain/bitvectors';
import { PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import type { Rules } from '../grammar/rules.js';
import { MAX_RULE_LENGTH } from './options.js';

/** Rules that can be expanded one at a time. A symbol is a terminal, or the count of terminals plus a rule's number. */
export interface Dictionary extends Structure {
  /** Writes the terminals of `rule` to `target`, or the first `most` ≥ 1 of them. Returns how many. */
  expand(rule: number, target: Int32Array, most: number): number;
}

/** The stack of right children that are still to be expanded. Only a damaged dictionary can fill it up. */
const PENDING_RULES = /* @__PURE__ */ new Int32Array(MAX_RULE_LENGTH);

/** Two packed symbols a rule (GNF §3.2). */
export class PlainDictionary extends Structure implements Dictionary {
  private constructor(
    private readonly terminals: number,
    private readonly pairs: PackedArray,
  ) {
    super();
  }

  /** Renumbers the rules, in `sequence` too, in the order that it expands them. Then a decoding misses the cache less. */
  static from({ terminals, pairs }: Rules, sequence: Int32Array): PlainDictionary {
    const numbers = new Int32Array(pairs.length / 2).fill(-1);
    const ordered = new Int32Array(pairs.length);
    let count = 0;
    const renumber = (symbol: number): number => {
      const rule = symbol - terminals;
      if (rule < 0) return symbol;
      if (numbers[rule] < 0) {
        numbers[rule] = count++;
        ordered[2 * numbers[rule]] = renumber(pairs[2 * rule]);
        ordered[2 * numbers[rule] + 1] = renumber(pairs[2 * rule + 1]);
      }
      return terminals + numbers[rule];
    };
    for (let place = 0; place < sequence.length; place++) sequence[place] = renumber(sequence[place]);
    return new PlainDictionary(terminals, PackedArray.from(ordered.subarray(0, 2 * count)));
  }

  expand(rule: number, target: Int32Array, most: number): number {
    const { terminals, pairs } = this;
    const pending = PENDING_RULES;
    for (let symbol = terminals + rule, depth = 0, count = 0; ; symbol = pending[--depth]) {
      while (symbol >= terminals && depth < pending.length) {
        const pair = (symbol - terminals) << 1;
        pending[depth++] = pairs.get(pair | 1) | 0;
        symbol = pairs.get(pair) | 0;
      }
      target[count++] = symbol;
      if (depth === 0 || count >= most) return count;
    }
  }

  toRecord(): StructureRecord {
    return { kind: 'Lcsa.PlainDictionary', version: 1, fields: { pairs: this.pairs } };
  }

  static fromRecord(record: RecordReader, terminals: number): PlainDictionary {
    record.expect('Lcsa.PlainDictionary', 1);
    return new PlainDictionary(terminals, PackedArray.fromRecord(record.record('pairs')));
  }
}

// The rules as a forest (GNF §3.5). A rule is written out inside the first one that uses it, and is a leaf elsewhere.
// Its number is the position of its 1. For s → ab, t → sc, u → ts:
//
//   topology, in preorder   1 1 1 0 0 0 0       u = 0, t = 1, s = 2
//   leaves                        a b c s

const UNWRITTEN = -1;

/**
 * The stack of `expand`: the node, leaf and open subtrees at which each tree resumes. Only a damaged dictionary can
 * fill it up.
 */
const PENDING_TREES = /* @__PURE__ */ new Int32Array(3 * MAX_RULE_LENGTH);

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
    return new CompressedDictionary(
      terminals,
      BitVector.fromWords(bits, words, { engine: 'javascript' }),
      PackedArray.from(leaves),
    );
  }

  expand(rule: number, target: Int32Array, most: number): number {
    const { terminals, topology, leaves } = this;
    const pending = PENDING_TREES;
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
    const topology = BitVector.fromRecord(record.record('topology'), { engine: 'javascript' });
    const leaves = PackedArray.fromRecord(record.record('leaves'));
    record.check(leaves.length === topology.length - topology.ones, 'leaves');
    return new CompressedDictionary(terminals, topology, leaves);
  }
}
