import { LEFT, RIGHT, RULE_FIELDS, SPLIT } from '../grammar/tables.js';
import type { Differences } from './differences.js';
import { FAN, FAN_BITS } from './entry-tree.js';

/**
 * Passes the minima of [start, end) from left to right, until `wanted` of them lie behind (GNP §6.4). It passes each
 * symbol that is wholly in the range in one step, by its count, and so takes O(log n) time however many there are.
 */
export class MinimaWalk {
  passed = 0;

  constructor(
    private readonly parts: Differences,
    private readonly start: number,
    private readonly end: number,
    private readonly minimum: number,
    private readonly wanted: number,
  ) {}

  /** The index of the minimum at which the walk stops, or −1 if it passes them all. */
  run(): number {
    const { finger } = this.parts;
    const first = finger.seek(this.start);
    const last = finger.seek(this.end - 1);
    let level = 0;
    while (first >>> (FAN_BITS * level) !== last >>> (FAN_BITS * level)) level++;
    return this.inNode(level, first >>> (FAN_BITS * level), first, last);
  }

  /** Passes `count` minima, unless the wanted one is among them. */
  private passes(count: number): boolean {
    if (this.passed + count > this.wanted) return false;
    this.passed += count;
    return true;
  }

  /** Walks a node of the tree over the entries. The range starts in entry `first` and ends in entry `last`. */
  private inNode(level: number, node: number, first: number, last: number): number {
    const { grammar, entries, bases } = this.parts;
    if (entries.minima[level][node] > this.minimum) return -1;
    const shift = FAN_BITS * level;
    if (node > first >>> shift && node < last >>> shift && this.passes(entries.count(level, node))) return -1;
    if (level === 0) {
      return this.inSymbol(grammar.sequence[node], grammar.starts.get(node), grammar.starts.get(node + 1), bases[node]);
    }
    const lastChild = Math.min(node * FAN + FAN - 1, last >>> (shift - FAN_BITS));
    let found = -1;
    for (let child = Math.max(node * FAN, first >>> (shift - FAN_BITS)); found < 0 && child <= lastChild; child++) {
      found = this.inNode(level - 1, child, first, last);
    }
    return found;
  }

  /** Walks a symbol that covers [start, end) and follows the value `base`. */
  private inSymbol(symbol: number, start: number, end: number, base: number): number {
    const { grammar, descents, counts } = this.parts;
    if (end <= this.start || start >= this.end || base + descents.least(symbol) > this.minimum) return -1;
    if (start >= this.start && end <= this.end && this.passes(counts.get(symbol))) return -1;
    if (symbol < grammar.terminals.length) return start;
    const at = RULE_FIELDS * (symbol - grammar.terminals.length);
    const left = grammar.rules[at + LEFT];
    const right = grammar.rules[at + RIGHT];
    const split = grammar.rules[at + SPLIT];
    if (right < 0) return this.inRun(left, split, start, end, base);
    const found = this.inSymbol(left, start, start + split, base);
    return found >= 0 ? found : this.inSymbol(right, start + split, end, base + descents.sum(left));
  }

  /** The same for a run of `symbol`, each copy of which has `length` values. */
  private inRun(symbol: number, length: number, start: number, end: number, base: number): number {
    const { descents, counts } = this.parts;
    const sum = descents.sum(symbol);
    const inCopy = (copy: number) =>
      this.inSymbol(symbol, start + copy * length, start + (copy + 1) * length, base + copy * sum);
    const first = Math.floor(Math.max(0, this.start - start) / length);
    const last = Math.floor((Math.min(end, this.end) - 1 - start) / length);
    let found = inCopy(first);
    if (found < 0 && last - first > 1) {
      // Of the whole copies between, only the one at the low end can hold minima, unless all are level.
      let copy = sum < 0 ? last - 1 : first + 1;
      if (sum === 0 && base + descents.least(symbol) === this.minimum) {
        const skipped = Math.min(last - 1 - copy, Math.floor((this.wanted - this.passed) / counts.get(symbol)));
        this.passed += skipped * counts.get(symbol);
        copy += skipped;
      }
      found = inCopy(copy);
    }
    return found < 0 && last > first ? inCopy(last) : found;
  }
}
