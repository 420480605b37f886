import type { ConstructionOptions } from '@refrain/construction';
import {
  Alphabet,
  type RecordReader,
  readRecord,
  type Stored,
  Structure,
  type StructureRecord,
  type Symbols,
  type Text,
} from '@refrain/core';
import { checkIndex, checkRange, symbolArray } from '@refrain/core/toolkit';
import type { BwtRuns, SampledRuns } from '@refrain/rlbwt';
import { arityOf, type BlockTreeOptions, buildTree, runsOfText } from './build/build-tree.js';
import { textSource, transformOf } from './build/sources.js';
import { Tree } from './tree.js';

/**
 * A text whose BWT has r runs, in O(rτ log_τ(n/r)) words for arity τ (GNP Thm 4).
 *
 * @example
 * const text = TextBlockTree.from('abracadabra'.repeat(1000));
 * new TextDecoder().decode(text.extract(7000, 7006)); // 'cadabr'
 */
export class TextBlockTree extends Structure {
  readonly length: number;
  /** How many pointers a query follows: 0 if the symbols are stored plainly. */
  readonly levels: number;

  private constructor(
    private readonly alphabet: Alphabet,
    /** Cell i + 1 holds the code of symbol i. */
    private readonly tree: Tree,
  ) {
    super();
    this.length = tree.length - 1;
    this.levels = tree.levels.length;
  }

  static from(text: Text, options: BlockTreeOptions & ConstructionOptions = {}): TextBlockTree {
    return TextBlockTree.fromRuns(runsOfText(text, options), options);
  }

  /** Builds without the text, in O(n log_τ(n/r)) time and space that follows the tree's. */
  static fromRuns(runs: BwtRuns | SampledRuns, options: BlockTreeOptions = {}): TextBlockTree {
    const arity = arityOf(options);
    const transform = transformOf(runs, options);
    return new TextBlockTree(transform.coded.alphabet, buildTree(textSource(transform), arity, options));
  }

  /** The symbol at `i`, in O(log_τ(n/r)) time. */
  get(i: number): number {
    checkIndex('index', i, this.length);
    return this.alphabet.symbolOf(this.tree.get(i + 1));
  }

  /** The ℓ symbols in [start, end), in the text's kind of array, in O(log_τ(n/r) + ℓ) time. */
  extract(start: number, end: number): Symbols {
    checkRange(start, end, this.length);
    const { alphabet } = this;
    const symbols = this.tree.read(start + 1, symbolArray(end - start, alphabet.bytesPerSymbol));
    for (let i = 0; i < symbols.length; i++) symbols[i] = alphabet.symbolOf(symbols[i]);
    return symbols;
  }

  toRecord(): StructureRecord {
    return { kind: 'TextBlockTree', version: 1, fields: { alphabet: this.alphabet, ...this.tree.fields() } };
  }

  static fromRecord(record: RecordReader): TextBlockTree {
    record.expect('TextBlockTree', 1);
    return new TextBlockTree(Alphabet.fromRecord(record.record('alphabet')), Tree.fromFields(record, 0));
  }

  static fromBytes(bytes: Stored): TextBlockTree {
    return TextBlockTree.fromRecord(readRecord(bytes));
  }
}
