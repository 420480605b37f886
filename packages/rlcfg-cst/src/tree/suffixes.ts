import { type BlockTreeOptions, InverseSuffixArrayBlockTree, SuffixArrayBlockTree } from '@refrain/block-tree';
import { Alphabet, type Integers, type Range, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { integerArray, lowerBound, queryingParts } from '@refrain/core/toolkit';
import { Rlbwt, type SampledRuns } from '@refrain/rlbwt';

/** All that a suffix tree knows of its text apart from the LCP array: SA, ISA, and the first and last columns. */
export class Suffixes extends Structure {
  /** The first row whose suffix starts with each symbol of the alphabet. */
  private readonly firstRows: Integers;

  private constructor(
    private readonly alphabet: Alphabet,
    readonly bwt: Rlbwt,
    readonly sa: SuffixArrayBlockTree,
    readonly isa: InverseSuffixArrayBlockTree,
  ) {
    super();
    this.firstRows = integerArray(alphabet.size, bwt.length);
    for (let code = 0, row = 1; code < alphabet.size; code++) {
      this.firstRows[code] = row;
      row += bwt.rank(alphabet.symbolOf(code), bwt.length);
    }
  }

  static fromRuns(alphabet: Alphabet, samples: SampledRuns, options: BlockTreeOptions): Suffixes {
    const sa = SuffixArrayBlockTree.fromRuns(samples, options);
    return new Suffixes(alphabet, Rlbwt.from(samples), sa, InverseSuffixArrayBlockTree.fromRuns(samples, options));
  }

  /** The row of the suffix in `row` without its first `count` symbols, of which it has that many. */
  shorten(row: number, count: number): number {
    if (count <= 1) return count === 0 ? row : this.bwt.psi(row);
    return this.isa.get(this.sa.get(row) + count);
  }

  /** The symbol at `i` in the suffix in `row`: −1 just after its end. */
  symbolAt(row: number, i: number): number {
    const code = lowerBound(this.firstRows, this.shorten(row, i) + 1) - 1;
    return code < 0 ? -1 : this.alphabet.symbolOf(code);
  }

  /** One step of backward search. */
  prepend({ start, end }: Range, symbol: number): Range | undefined {
    const before = this.bwt.rank(symbol, start);
    const through = this.bwt.rank(symbol, end);
    if (before === through) return undefined;
    const firstRow = this.firstRows[this.alphabet.codeOf(symbol)];
    return { start: firstRow + before, end: firstRow + through };
  }

  protected override derived() {
    return { firstRows: this.firstRows };
  }

  toRecord(): StructureRecord {
    const { alphabet, bwt, sa, isa } = this;
    return { kind: 'RunLengthSuffixTree.Suffixes', version: 1, fields: { alphabet, bwt, sa, isa } };
  }

  static fromRecord(record: RecordReader): Suffixes {
    record.expect('RunLengthSuffixTree.Suffixes', 1);
    const bwt = Rlbwt.fromRecord(record.record('bwt'));
    const sa = SuffixArrayBlockTree.fromRecord(record.record('sa'));
    const isa = InverseSuffixArrayBlockTree.fromRecord(record.record('isa'));
    record.check(sa.length === bwt.length && isa.length === bwt.length, 'lengths');
    return queryingParts(() => new Suffixes(Alphabet.fromRecord(record.record('alphabet')), bwt, sa, isa));
  }
}
