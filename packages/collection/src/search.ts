import type { LocateOptions, Text } from '@refrain/core';
import { applyLimit, checkArray, largestSymbol, toSymbols } from '@refrain/core/internal';
import { isSequenceFormat } from './formats.js';
import { HitCursor } from './hits.js';
import { toCapitals } from './letter-case.js';
import { type Parts, SEPARATOR } from './parts.js';
import { MinusStrand } from './strands.js';

export interface SearchOptions {
  /** Also search the minus strand of DNA or RNA. A pattern that is its own reverse complement is found on both. */
  readonly bothStrands?: boolean;
}

/** `limit` keeps some of the hits, which need not be the first. */
export interface HitOptions extends SearchOptions, LocateOptions {}

/** Puts a user's patterns to the index of a collection: in capitals for sequences, and on the strands asked for. */
export class Search {
  private minusStrand: MinusStrand | undefined;

  constructor(
    private readonly parts: Parts,
    private readonly length: number,
  ) {}

  count(pattern: Text, options: SearchOptions): number {
    return this.formsOf(pattern, this.strandFor(options)).reduce((sum, form) => sum + this.parts.index.count(form), 0);
  }

  countMany(patterns: readonly Text[], options: SearchOptions): Float64Array {
    checkArray('patterns', patterns);
    const minusStrand = this.strandFor(options);
    const forms: Uint8Array[] = [];
    const owners: number[] = [];
    for (let i = 0; i < patterns.length; i++) {
      for (const form of this.formsOf(patterns[i], minusStrand)) {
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
    const forms = this.formsOf(pattern, this.strandFor(options));
    return new HitCursor(this.parts, forms.slice(0, 1), forms.slice(1), limit);
  }

  private strandFor({ bothStrands }: SearchOptions): MinusStrand | undefined {
    if (!bothStrands) return undefined;
    this.minusStrand ??= new MinusStrand(this.parts, this.length);
    return this.minusStrand;
  }

  /** What to look for on the plus strand, then on the minus strand. Nothing, if a symbol is not a byte. */
  private formsOf(pattern: Text, minusStrand: MinusStrand | undefined): Uint8Array[] {
    const symbols = toSymbols('pattern', pattern);
    if (symbols.length === 0) throw new RangeError('pattern must not be empty');
    if (symbols.BYTES_PER_ELEMENT > 1 && largestSymbol(symbols) >= SEPARATOR) return [];
    const bytes = symbols instanceof Uint8Array ? symbols : new Uint8Array(symbols);
    const plus = isSequenceFormat(this.parts.format) ? toCapitals(bytes) : bytes;
    return minusStrand ? [plus, ...minusStrand.patternsFor(plus)] : [plus];
  }
}
