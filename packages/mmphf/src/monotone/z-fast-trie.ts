// A probabilistic z-fast trie (Belazzougui, Boldi, Pagh and Vigna 2009). It holds no strings. A node's handle is its
// prefix whose length is the roundest number between its parent's depth and its own.
//
//   skips    handle → the node's depth less the handle's length
//   checks   handle → 8 bits of a hash of the node's string
import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { highestBit } from '@refrain/core/toolkit';
import { BitKey, MAX_KEY_BITS } from '../keys/bit-key.js';
import { SIGNATURE_SALT, salted } from '../keys/mix.js';
import { Entries } from '../retrieval/entries.js';
import { Ribbon } from '../retrieval/ribbon.js';
import type { DelimiterTrie } from './delimiter-trie.js';

const CHECK_BITS = 8;

/** The number in (above, atMost] with the most trailing zeros. */
function roundest(above: number, atMost: number): number {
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
      const handle = roundest(trie.parentDepths[node], depth);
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
      const handle = roundest(found, atMost);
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
