import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { highestBit } from '@refrain/core/toolkit';
import { BitKey, MAX_KEY_BITS, SIGNATURE_SALT, salted } from '../keys/bit-key.js';
import type { KeySource } from '../keys/key-set.js';
import { Entries, Ribbon } from '../retrieval/ribbon.js';

export const OFFSET_BITS = 4;
export const BUCKET_KEYS = 16;
const NONE = -1;

/**
 * The compacted trie of the delimiters, as a build needs it. The delimiters are the first key of each bucket and the
 * last key of all. They are the leaves; node j is the one between leaves j and j + 1, and its depth is counted in bits.
 */
export class DelimiterTrie {
  readonly nodes: number;
  readonly depths: Int32Array;
  /** −1 for the root. */
  readonly parentDepths: Int32Array;
  /** Entry 2j + side: the child of node j on that side, unless it is a leaf, and how many nodes lie on that side. */
  private readonly children: Int32Array;
  readonly sizes: Int32Array;
  private readonly leaf = new BitKey();

  constructor(private readonly keys: KeySource) {
    this.nodes = Math.ceil(Math.max(0, keys.length - 1) / BUCKET_KEYS);
    this.depths = new Int32Array(this.nodes);
    this.parentDepths = new Int32Array(this.nodes).fill(-1);
    this.children = new Int32Array(2 * this.nodes).fill(NONE);
    this.sizes = new Int32Array(2 * this.nodes);
    const next = new BitKey();
    for (let node = 0; node < this.nodes; node++) {
      this.readLeaf(node, this.leaf);
      this.readLeaf(node + 1, next);
      this.depths[node] = next.commonBits(this.leaf);
    }
    this.link();
  }

  readLeaf(leaf: number, into: BitKey): void {
    this.keys.read(Math.min(leaf * BUCKET_KEYS, this.keys.length - 1), into);
  }

  /** The deepest node whose string is a prefix of `key`, which is key number `rank`. */
  deepestAbove(key: BitKey, rank: number): number {
    let node = Math.min(rank >>> OFFSET_BITS, this.nodes - 1);
    this.readLeaf(node + key.bit(this.depths[node]), this.leaf);
    const matched = key.commonBits(this.leaf);
    for (;;) {
      const child = this.children[2 * node + key.bit(this.depths[node])];
      if (child === NONE || this.depths[child] > matched) return node;
      node = child;
    }
  }

  /** The trie is the Cartesian tree of the depths. */
  private link(): void {
    const { nodes, depths, children, sizes } = this;
    const rightSpine: number[] = [];
    for (let node = 0; node <= nodes; node++) {
      let top = rightSpine.at(-1) ?? NONE;
      while (top !== NONE && (node === nodes || depths[top] > depths[node])) {
        sizes[2 * top + 1] = node - top - 1;
        if (node < nodes) children[2 * node] = top;
        rightSpine.pop();
        top = rightSpine.at(-1) ?? NONE;
      }
      if (node === nodes) break;
      sizes[2 * node] = node - top - 1;
      if (top !== NONE) children[2 * top + 1] = node;
      rightSpine.push(node);
    }
    children.forEach((child, entry) => {
      if (child !== NONE) this.parentDepths[child] = depths[entry >>> 1];
    });
  }
}

// A probabilistic z-fast trie (Belazzougui, Boldi, Pagh and Vigna 2009). It holds no strings. A node's handle is its
// prefix whose length is the 2-fattest number, the one with the most trailing zeros, between its parent's depth and its
// own.
//
//   skips    handle → the node's depth less the handle's length
//   checks   handle → 8 bits of a hash of the node's string

const CHECK_BITS = 8;

/** The number in (above, atMost] with the most trailing zeros. */
function fattest(above: number, atMost: number): number {
  return atMost & (-1 << highestBit(above ^ atMost));
}

function checkOf({ high, low }: BitKey): number {
  return salted(high, low, SIGNATURE_SALT) >>> (32 - CHECK_BITS);
}

export class ZFastTrie extends Structure {
  private constructor(
    private readonly rootDepth: number,
    private readonly maxDepth: number,
    private readonly skips: Ribbon,
    private readonly checks: Ribbon,
  ) {
    super();
  }

  static from(trie: DelimiterTrie, seed: number): ZFastTrie {
    const skips = new Entries(trie.nodes);
    const checks = new Entries(trie.nodes);
    const key = new BitKey(seed);
    let rootDepth = 0;
    let maxDepth = 0;
    for (let node = 0; node < trie.nodes; node++) {
      const depth = trie.depths[node];
      maxDepth = Math.max(maxDepth, depth);
      if (trie.parentDepths[node] < 0) {
        rootDepth = depth;
        continue;
      }
      const handle = fattest(trie.parentDepths[node], depth);
      trie.readLeaf(node, key);
      key.hashPrefix(depth);
      const check = checkOf(key);
      key.hashPrefix(handle);
      skips.add(key.high, key.low, depth - handle);
      checks.add(key.high, key.low, check);
    }
    return new ZFastTrie(rootDepth, maxDepth, Ribbon.from(skips), Ribbon.from(checks, CHECK_BITS));
  }

  /** The depth of the deepest node above `key`, by binary search on lengths. A check that passes by chance misleads it. */
  search(key: BitKey): number {
    let found = this.rootDepth;
    let atMost = Math.min(this.maxDepth, key.length);
    while (found < atMost) {
      const handle = fattest(found, atMost);
      key.hashPrefix(handle);
      const { high, low } = key;
      const skip = this.skips.get(high, low) >>> 0;
      const possible = skip <= atMost - handle;
      if (possible && skip > 0) key.hashPrefix(handle + skip);
      if (possible && this.checks.get(high, low) === checkOf(key)) found = handle + skip;
      else atMost = handle - 1;
    }
    return found;
  }

  toRecord(): StructureRecord {
    const { rootDepth, maxDepth, skips, checks } = this;
    return { kind: 'ZFastTrie', version: 1, fields: { rootDepth, maxDepth, skips, checks } };
  }

  static fromRecord(record: RecordReader): ZFastTrie {
    record.expect('ZFastTrie', 1);
    const maxDepth = record.integer('maxDepth', 0, MAX_KEY_BITS - 1);
    return new ZFastTrie(
      record.integer('rootDepth', 0, maxDepth),
      maxDepth,
      Ribbon.fromRecord(record.record('skips')),
      Ribbon.fromRecord(record.record('checks')),
    );
  }
}
