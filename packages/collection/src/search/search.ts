// From a user's pattern to matches of the index. A pattern is sought in several *forms*: in capitals for sequences, as
// its reverse complement for the minus strand, and beside a separator if it must start or end a document.
import { InputError, type LocateOptions, type Symbols, type Text } from '@refrain/core';
import { checkArray, checkInteger, largestSymbol, toSymbols } from '@refrain/core/toolkit';
import { type Format, isSequenceFormat } from '@refrain/formats';
import type { Match } from '@refrain/r-index';
import { CASE_BIT, LETTERS, SMALL_A } from '../letter-case.js';
import { type Parts, SEPARATOR } from '../parts.js';
import { countHits, DocumentFinder, HitCursor, type HitSource, radixSortOf } from './hits.js';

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

/** How many of the text's first symbols are kept, to tell without a search that a pattern is not at position 0. */
const OPENING_SYMBOLS = 32;

const A = 0x41;
const T = 0x54;
const U = 0x55;

/** A symbol that no collection has. */
const UNMATCHED = SEPARATOR + 1;

/** IUPAC codes in complementary pairs. S, W, N and whatever is not a code stand for themselves. */
const PAIRS = 'CGRYKMBVDH';

/** Letters that are no nucleotide's code. They make up over a third of a protein. */
const ONLY_IN_PROTEIN = 'EFIJLOPQZ';
const MAX_STRAY_LETTERS = 0.05;

/** The complements in one kind of molecule, and the letter that it lacks. */
interface Molecule {
  readonly complements: Uint16Array;
  readonly lacks: number;
}

function molecule(partnerOfA: 'T' | 'U'): Molecule {
  const pairs = `A${partnerOfA}${PAIRS}`;
  const complements = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  for (let i = 0; i < pairs.length; i++) complements[pairs.charCodeAt(i)] = pairs.charCodeAt(i ^ 1);
  // A letter matches only itself on either strand, so a U is not found on the minus strand of DNA, nor a T on that of RNA.
  const lacks = partnerOfA === 'T' ? U : T;
  complements[lacks] = UNMATCHED;
  return { complements, lacks };
}

/** The counts that tell DNA, RNA and protein apart. */
export interface Letters {
  readonly all: number;
  /** Those that are no nucleotide's code. */
  readonly stray: number;
  readonly t: number;
  readonly u: number;
}

export function lettersOf({ index, catalog }: Parts): Letters {
  const stray = [...ONLY_IN_PROTEIN].reduce((sum, letter) => sum + index.count(letter), 0);
  return { all: index.length - catalog.length, stray, t: index.count('T'), u: index.count('U') };
}

/** @throws InputError (`NO_STRANDS`) unless the collection holds DNA or RNA. */
function moleculesOf(format: Format, { all, stray, t, u }: Letters): Molecule[] {
  const refuse = (held: string) =>
    new InputError('NO_STRANDS', `only DNA and RNA from FASTA or FASTQ have two strands, but the index ${held}`);
  if (!isSequenceFormat(format)) throw refuse(`has the format ${format}`);
  if (stray > all * MAX_STRAY_LETTERS) throw refuse('holds protein');
  const [hasT, hasU] = [t > 0, u > 0];
  return [...(hasT || !hasU ? [molecule('T')] : []), ...(hasU || !hasT ? [molecule('U')] : [])];
}

function reverseComplement(pattern: Uint8Array, { complements, lacks }: Molecule, slabs: Slabs): Symbols {
  const reversed = pattern.includes(lacks) ? new Uint16Array(pattern.length) : slabs.take(pattern.length);
  for (let i = 0; i < pattern.length; i++) reversed[pattern.length - 1 - i] = complements[pattern[i]];
  return reversed;
}

/** Whether the reverse complement of `capitals` in RNA is another than in DNA. */
export function differsInRna(capitals: Symbols): boolean {
  return capitals.includes(A) || capitals.includes(T) || capitals.includes(U);
}

/** An array of more than 64 bytes gets memory outside the heap, which costs several times as much as a view. */
const SLAB_BYTES = 2 ** 13;

/** Gives out short arrays as views of larger ones. One that is kept holds on to at most 8 KiB. */
class Slabs {
  private slab = new ArrayBuffer(0);
  private used = 0;

  /** `length` zeros. */
  take(length: number): Uint8Array {
    if (length > SLAB_BYTES / 4) return new Uint8Array(length);
    if (this.used + length > this.slab.byteLength) {
      this.slab = new ArrayBuffer(SLAB_BYTES);
      this.used = 0;
    }
    this.used += length;
    return new Uint8Array(this.slab, this.used - length, length);
  }
}
/** `pattern` with its ASCII letters in capitals: a copy, unless they are already. */
function toCapitals(pattern: Uint8Array): Uint8Array {
  let capitals = pattern;
  for (let i = 0; i < pattern.length; i++) {
    if ((pattern[i] - SMALL_A) >>> 0 >= LETTERS) continue;
    if (capitals === pattern) capitals = new Uint8Array(pattern);
    capitals[i] ^= CASE_BIT;
  }
  return capitals;
}

function withSeparators(form: Symbols, { starts, ends }: SearchOptions): Symbols {
  if (!starts && !ends) return form;
  const symbols = new Uint16Array(form.length + (starts ? 1 : 0) + (ends ? 1 : 0)).fill(SEPARATOR);
  symbols.set(form, starts ? 1 : 0);
  return symbols;
}

function mismatchesOf({ mismatches = 0 }: SearchOptions): number {
  checkInteger('mismatches', mismatches, 0, MAX_MISMATCHES);
  return mismatches;
}

/** Puts a user's patterns to the index of a collection. */
export class Search {
  readonly finder: DocumentFinder;
  private readonly ignoresCase: boolean;
  private readonly slabs = new Slabs();
  private molecules: Molecule[] | undefined;
  private opening: Symbols | undefined;

  /** `countLetters` decides whether there is a minus strand. For a shard, it counts those of the whole set. */
  constructor(
    readonly parts: Parts,
    private readonly countLetters = () => lettersOf(parts),
  ) {
    this.finder = new DocumentFinder(parts.starts, radixSortOf(parts));
    this.ignoresCase = isSequenceFormat(parts.format);
  }

  count(pattern: Text, options: SearchOptions): number {
    if (mismatchesOf(options) > 0) return countHits(this.sourcesOf(pattern, options));
    let count = 0;
    for (const form of this.formsOfPattern(pattern, options)) {
      const sought = withSeparators(form, options);
      count += this.parts.index.count(sought) + (options.starts && this.opensText(sought) ? 1 : 0);
    }
    return count;
  }

  countMany(patterns: readonly Text[], options: SearchOptions): Float64Array {
    checkArray('patterns', patterns);
    if (options.bothStrands) this.checkStrands();
    if (mismatchesOf(options) > 0) return Float64Array.from(patterns, (pattern) => this.count(pattern, options));
    const counts = new Float64Array(patterns.length);
    const all: Symbols[] = [];
    const owners: number[] = [];
    for (let i = 0; i < patterns.length; i++) {
      for (const form of this.formsOfPattern(patterns[i], options)) {
        const sought = withSeparators(form, options);
        if (options.starts && this.opensText(sought)) counts[i]++;
        all.push(sought);
        owners.push(i);
      }
    }
    const found = this.parts.index.countMany(all);
    for (let i = 0; i < owners.length; i++) counts[owners[i]] += found[i];
    return counts;
  }

  locate(pattern: Text, options: HitOptions): HitCursor {
    return new HitCursor(
      this.finder,
      this.sourcesOf(pattern, options),
      options.limit,
      options.mismatches !== undefined,
    );
  }

  /** `symbols` as the index would hold them. If one is not a byte, as many symbols that the index does not hold. */
  asIndexed(symbols: Symbols): Symbols {
    if (symbols.BYTES_PER_ELEMENT > 1 && largestSymbol(symbols) >= SEPARATOR) {
      return new Uint16Array(symbols.length).fill(UNMATCHED);
    }
    const bytes = symbols instanceof Uint8Array ? symbols : new Uint8Array(symbols);
    return this.ignoresCase ? toCapitals(bytes) : bytes;
  }

  /** The form for the plus strand, then the reverse complements: two if the collection mixes DNA and RNA. */
  formsOf(symbols: Symbols, { bothStrands }: SearchOptions): Symbols[] {
    const plus = this.asIndexed(symbols);
    const forms = [plus];
    if (!bothStrands) return forms;
    for (const molecule of this.checkStrands()) {
      const isNew = forms.length === 1 || differsInRna(plus);
      if (isNew && plus instanceof Uint8Array) forms.push(reverseComplement(plus, molecule, this.slabs));
    }
    return forms;
  }

  private formsOfPattern(pattern: Text, options: SearchOptions): Symbols[] {
    const forms = this.formsOf(toSymbols('pattern', pattern), options);
    if (forms[0].length === 0) throw new RangeError('pattern must not be empty');
    return forms;
  }

  /** @throws InputError (`NO_STRANDS`) unless the collection holds DNA or RNA. */
  private checkStrands(): readonly Molecule[] {
    this.molecules ??= moleculesOf(this.parts.format, this.countLetters());
    return this.molecules;
  }

  /** Whether the text opens with `anchored`, less its leading separator: the first document is the one that has none. */
  private opensText(anchored: Symbols): boolean {
    const { index } = this.parts;
    this.opening ??= index.extractAfter(index.sentinelRow, OPENING_SYMBOLS);
    for (let i = 1; i < anchored.length && i <= OPENING_SYMBOLS; i++)
      if (anchored[i] !== this.opening[i - 1]) return false;
    return this.occursAtZero(index.search(anchored.subarray(1)));
  }

  private occursAtZero({ start, end }: Match): boolean {
    const { sentinelRow } = this.parts.index;
    return start <= sentinelRow && sentinelRow < end;
  }

  /** The distinct strings that count as hits of `pattern`, those of the plus strand first. */
  private sourcesOf(pattern: Text, options: SearchOptions): HitSource[] {
    const { index } = this.parts;
    const { starts: anchored = false, ends } = options;
    const allowed = mismatchesOf(options);
    const forms = this.formsOfPattern(pattern, options);
    // A symbol that is not a byte rules a pattern out, and does not count as a mismatch.
    if (!(forms[0] instanceof Uint8Array)) return [];
    // By strand and first row. Where DNA and RNA are mixed, two forms may come near one string of the minus strand.
    const sources = new Map<number, HitSource>();
    for (const [i, form] of forms.entries()) {
      const strand = i === 0 ? 1 : -1;
      const keep = (found: Match, mismatches: number) => {
        const key = strand * (found.start + 1);
        if ((sources.get(key)?.mismatches ?? Number.POSITIVE_INFINITY) <= mismatches) return;
        const match = anchored ? found.prepend(SEPARATOR) : found;
        sources.set(key, { match, strand, mismatches, anchored, atZero: anchored && this.occursAtZero(found) });
      };
      const sought = withSeparators(form, { ends });
      if (allowed === 0) keep(index.search(sought), 0);
      else {
        const matches = index.searchApproximately(sought, { mismatches: allowed, barrier: SEPARATOR });
        for (const near of matches) keep(near, near.mismatches);
      }
    }
    return [...sources.values()];
  }
}
