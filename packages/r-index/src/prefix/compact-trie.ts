import { PackedArray, type Range, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { EMPTY_SLOT, hashSlots, hashWord } from '@refrain/core/toolkit';
import { type SortedStrings, TRIE_COLUMNS, type TrieNodes, trieNodes } from './trie-nodes.js';

const ROOT = 0;

function hashEdge(parent: number, symbol: number): number {
  return hashWord(hashWord(0, parent), symbol);
}

/**
 * A compact trie on d sorted strings, in O(d) words: of an edge's label it keeps only the first symbol. Edges are found
 * by hashing, in O(1) expected time (GNP §4.2; NT §5.3).
 */
export class CompactTrie extends Structure {
  /** The nodes, by the hash of the edge that leads to them. */
  private readonly slots: Int32Array;

  private constructor(private readonly nodes: TrieNodes<PackedArray>) {
    super();
    const { parents, symbols } = nodes;
    this.slots = hashSlots(parents.length, (node) =>
      node === ROOT ? undefined : hashEdge(parents.get(node), symbols.get(node)),
    );
  }

  static from(strings: SortedStrings): CompactTrie {
    const nodes = trieNodes(strings);
    return new CompactTrie(columns((name) => PackedArray.from(nodes[name])));
  }

  /**
   * The only strings that can start with a prefix of `length` symbols. They have that many at least, and either all start
   * with it or none does: the descent looks only where the trie branches, so the caller must compare one of them.
   */
  candidates(length: number, symbolAt: (i: number) => number): Range {
    const { depths, starts, ends } = this.nodes;
    let node = ROOT;
    for (let depth = 0; depth < length; depth = depths.get(node)) {
      node = this.child(node, symbolAt(depth));
      if (node === EMPTY_SLOT) return { start: 0, end: 0 };
    }
    return { start: starts.get(node), end: ends.get(node) };
  }

  private child(parent: number, symbol: number): number {
    const { slots, nodes } = this;
    for (let slot = hashEdge(parent, symbol); ; slot++) {
      const node = slots[slot & (slots.length - 1)];
      if (node === EMPTY_SLOT || (nodes.parents.get(node) === parent && nodes.symbols.get(node) === symbol))
        return node;
    }
  }

  protected override derived() {
    return { slots: this.slots };
  }

  toRecord(): StructureRecord {
    return { kind: 'CompactTrie', version: 1, fields: { ...this.nodes } };
  }

  /** `count` is the number of strings. */
  static fromRecord(record: RecordReader, count: number): CompactTrie {
    record.expect('CompactTrie', 1);
    const nodes = columns((name) => PackedArray.fromRecord(record.record(name)));
    const { length } = nodes.parents;
    const sameLength = TRIE_COLUMNS.every((name) => nodes[name].length === length);
    record.check(sameLength && length > 0 && length <= 2 * count + 1, 'lengths');
    for (let node = 0; node < length; node++) {
      const inRange = nodes.starts.get(node) <= nodes.ends.get(node) && nodes.ends.get(node) <= count;
      record.check(inRange && (node === ROOT || nodes.parents.get(node) < node), 'nodes');
    }
    return new CompactTrie(nodes);
  }
}

function columns(column: (name: (typeof TRIE_COLUMNS)[number]) => PackedArray): TrieNodes<PackedArray> {
  return Object.fromEntries(TRIE_COLUMNS.map((name) => [name, column(name)])) as TrieNodes<PackedArray>;
}
