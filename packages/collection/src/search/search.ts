import type { LocateOptions, Symbols, Text } from '@refrain/core';
import { applyLimit, checkArray, checkInteger, largestSymbol, toSymbols } from '@refrain/core/toolkit';
import type { Match } from '@refrain/r-index';
import { type Parts, SEPARATOR } from '../parts.js';
import type { DocumentFinder } from './document-finder.js';
import { HitCursor, type HitSource } from './hits.js';
import type { Strands } from './strands.js';

export interface SearchOptions {
  /** Also search the minus strand of DNA or RNA. A pattern that is its own reverse complement is found on both. */
  readonly bothStrands?: boolean;
  /** Also find the places that differ from the pattern in up to this many letters, from 0 to 3. Each is found once. */
  readonly mismatches?: number;
  /** Keep only the hits at the start of a document, on either strand. */
  readonly starts?: boolean;
  /** Keep only the hits at the end of a document. With `starts`, those that are a whole document. */
  readonly ends?: boolean;
}

/** `limit` keeps some of the hits, which need not be the first. */
export interface HitOptions extends SearchOptions, LocateOptions {}

const MAX_MISMATCHES = 3;

function isPlain({ mismatches = 0, starts, ends }: SearchOptions): boolean {
  checkInteger('mismatches', mismatches, 0, MAX_MISMATCHES);
  return mismatches === 0 && !starts && !ends;
}

function withSeparator(form: Symbols): Symbols {
  const symbols = new Uint16Array(form.length + 1).fill(SEPARATOR);
  symbols.set(form);
  return symbols;
}

/** Puts a user's patterns to the index of a collection. */
export class Search {
  constructor(
    private readonly parts: Parts,
    private readonly strands: Strands,
    private readonly finder: DocumentFinder,
  ) {}

  count(pattern: Text, options: SearchOptions): number {
    let count = 0;
    if (isPlain(options)) for (const form of this.formsOf(pattern, options)) count += this.parts.index.count(form);
    else for (const { match, atZero } of this.sourcesOf(pattern, options)) count += match.count + Number(atZero);
    return count;
  }

  countMany(patterns: readonly Text[], options: SearchOptions): Float64Array {
    checkArray('patterns', patterns);
    this.strands.check(options);
    if (!isPlain(options)) return Float64Array.from(patterns, (pattern) => this.count(pattern, options));
    const forms: Symbols[] = [];
    const owners: number[] = [];
    for (let i = 0; i < patterns.length; i++) {
      for (const form of this.formsOf(patterns[i], options)) {
        forms.push(form);
        owners.push(i);
      }
    }
    const found = this.parts.index.countMany(forms);
    const counts = new Float64Array(patterns.length);
    for (let i = 0; i < owners.length; i++) counts[owners[i]] += found[i];
    return counts;
  }

  locate(pattern: Text, options: HitOptions): HitCursor {
    const limit = applyLimit(Number.MAX_SAFE_INTEGER, options.limit);
    return new HitCursor(this.finder, this.sourcesOf(pattern, options), limit, options.mismatches !== undefined);
  }

  /** The distinct strings that count as hits of `pattern`, on each strand. */
  private sourcesOf(pattern: Text, options: SearchOptions): HitSource[] {
    const { index } = this.parts;
    const { mismatches = 0, starts = false } = options;
    checkInteger('mismatches', mismatches, 0, MAX_MISMATCHES);
    // By their first rows. Where DNA and RNA are mixed, two forms may come near one string of the minus strand.
    const byStrand = [new Map<number, HitSource>(), new Map<number, HitSource>()];
    for (const [i, form] of this.formsOf(pattern, options).entries()) {
      const sought = options.ends ? withSeparator(form) : form;
      const found = byStrand[Math.min(i, 1)];
      const keep = (match: Match, differences: number) => {
        if ((found.get(match.start)?.mismatches ?? Number.POSITIVE_INFINITY) <= differences) return;
        // Every document but the first follows a separator.
        const atZero = starts && match.start <= index.sentinelRow && index.sentinelRow < match.end;
        const anchored = starts ? match.prepend(SEPARATOR) : match;
        const strand = i === 0 ? 1 : -1;
        found.set(match.start, { match: anchored, skip: Number(starts), atZero, strand, mismatches: differences });
      };
      if (mismatches === 0) keep(index.search(sought), 0);
      else
        for (const near of index.searchApproximately(sought, { mismatches, barrier: SEPARATOR }))
          keep(near, near.mismatches);
    }
    return [...byStrand[0].values(), ...byStrand[1].values()];
  }

  /** What to look for on the plus strand, then on the minus strand. Nothing, if a symbol is not a byte. */
  private formsOf(pattern: Text, options: SearchOptions): Symbols[] {
    this.strands.check(options);
    const symbols = toSymbols('pattern', pattern);
    if (symbols.length === 0) throw new RangeError('pattern must not be empty');
    if (symbols.BYTES_PER_ELEMENT > 1 && largestSymbol(symbols) >= SEPARATOR) return [];
    return this.strands.formsOf(symbols instanceof Uint8Array ? symbols : new Uint8Array(symbols), options);
  }
}
