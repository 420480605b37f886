import type { BuildControl } from '@refrain/core';
import { report } from '@refrain/core/toolkit';
import type { Lz77Parse } from '../lz77/lz77-parse.js';
import { Finger } from './finger.js';
import { Rounds } from './rounds.js';
import { type Rules, RuleTable } from './rules.js';

const PHRASES_PER_REPORT = 2 ** 14;

/** Appends copies of earlier text, each as O(log n) of the rules that it has there. */
class Copier {
  private readonly front: Finger;
  private readonly back: Finger;
  /** From `lows[k]` to `highs[k]`, round k gives the same rules wherever the copy stands. */
  private readonly lows: number[] = [];
  private readonly highs: number[] = [];
  /** Rules, each followed by its number of copies. */
  private readonly pieces: number[] = [];
  private filled = 0;

  constructor(
    private readonly rules: RuleTable,
    private readonly rounds: Rounds,
  ) {
    this.front = new Finger(rules);
    this.back = new Finger(rules);
  }

  copy(start: number, end: number): void {
    const { rules, rounds, lows, highs, pieces } = this;
    const { count } = rules;
    const top = this.narrow(rounds.sketch(), start, end);
    this.filled = 0;
    for (let level = 0; level < top; level++) this.take(lows[level], lows[level + 1], level);
    this.take(lows[top], highs[top], top);
    for (let level = top - 1; level >= 0; level--) this.take(highs[level + 1], highs[level], level);
    rules.count = count;
    for (let i = 0; i < this.filled; i += 2) rounds.append(pieces[i], pieces[i + 1]);
  }

  /** Gives up the first and the last block of each round, which depend on their neighbours. Returns the last round. */
  private narrow(root: number, start: number, end: number): number {
    const { front, back, lows, highs } = this;
    front.open(root);
    back.open(root);
    lows[0] = start;
    highs[0] = end;
    for (let level = 1; ; level++) {
      front.seek(lows[level - 1], level);
      back.seek(highs[level - 1] - 1, level);
      if (front.end >= back.start) return level - 1;
      lows[level] = front.end;
      highs[level] = back.start;
    }
  }

  private take(start: number, end: number, level: number): void {
    const { front, pieces } = this;
    for (let at = start; at < end; ) {
      front.seek(at, level);
      const length = this.rules.lengths[front.rule];
      const copies = Math.min(front.copies, Math.floor((end - at) / length));
      pieces[this.filled++] = front.rule;
      pieces[this.filled++] = copies;
      at += copies * length;
    }
  }
}

/** The rules that `Rounds` would make of the whole text, from its phrases alone. */
export function buildRules({ sources, lengths, textLength }: Lz77Parse, control: BuildControl): Rules {
  const rules = new RuleTable(textLength);
  const rounds = new Rounds(rules);
  const copier = new Copier(rules, rounds);
  for (let phrase = 0, at = 0; phrase < lengths.length; phrase++) {
    if (phrase % PHRASES_PER_REPORT === 0) report(control, 'building a grammar', phrase, lengths.length);
    const source = sources[phrase];
    if (lengths[phrase] === 0) {
      rounds.append(rules.intern(source, 0, 1, 0), 1);
      at++;
    }
    // A phrase that overlaps its source is periodic, so each copy doubles what there is to copy.
    for (let left = lengths[phrase]; left > 0; ) {
      const length = Math.min(left, at - source);
      copier.copy(source, source + length);
      at += length;
      left -= length;
    }
  }
  rounds.finish();
  return rules.finish();
}
