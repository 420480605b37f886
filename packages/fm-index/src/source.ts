import type { Bwt, Symbols } from '@refrain/core';
import { bwt, lcpArray, psiArray, suffixArray } from '@refrain/suffix-array';
import { type Coded, SymbolMap } from '@refrain/wavelet';
import type { Settings } from './options.js';
import { type PlainTree, plainTree } from './tree/plain-tree.js';

/** The plain arrays that the parts of an index are built from. Each is made when a part first asks for it. */
export class Source {
  readonly length: number;
  readonly bytesPerSymbol: number;
  readonly coded: Coded;
  /** It has n + 1 rows, as `lcp` and `psi` do. */
  readonly sa: Uint32Array;
  private readonly made: { bwt?: Bwt; lcp?: Uint32Array; psi?: Uint32Array; tree?: PlainTree } = {};

  constructor(
    text: Symbols,
    readonly settings: Settings,
  ) {
    this.length = text.length;
    this.bytesPerSymbol = text.BYTES_PER_ELEMENT;
    this.coded = SymbolMap.encode(text);
    this.sa = suffixArray(this.coded.codes, { ...settings.control, sentinel: true });
  }

  get bwt(): Bwt {
    this.made.bwt ??= bwt(this.coded.codes, this.sa);
    return this.made.bwt;
  }

  get lcp(): Uint32Array {
    this.made.lcp ??= lcpArray(this.coded.codes, this.sa);
    return this.made.lcp;
  }

  get psi(): Uint32Array {
    this.made.psi ??= psiArray(this.sa);
    return this.made.psi;
  }

  get tree(): PlainTree {
    this.made.tree ??= plainTree(this.sa, this.lcp);
    return this.made.tree;
  }
}
