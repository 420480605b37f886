// Parses a text in rounds, each of which joins blocks of the rules that the round before has left:
//
//   odd rounds    join equal neighbours into runs
//   even rounds   give each rule a scrambled priority, and join the neighbours whose priorities ascend
//
// So two neighbours alone decide whether a block ends between them, and equal substrings get equal rules except for a
// few at each end in each round. Two rounds are expected to halve the number of rules.

import type { BuildControl } from '@refrain/core';
import { report } from '@refrain/core/toolkit';
import type { Lz77Parse } from '../lz77/lz77-parse.js';
import { Finger, type Rules, RuleTable, scramble } from './rules.js';

const NONE = -1;

function joinsRuns(round: number): boolean {
  return round % 2 === 1;
}

/** Runs all rounds together as the text arrives. Each round keeps only the block that it has not closed yet. */
class Rounds {
  /** The rule that a round's run repeats, or the chain of pairs that its block is so far. There is no round 0. */
  private readonly blocks: number[] = [NONE];
  /** The copies in that run, or the last priority in that chain. */
  private readonly marks: number[] = [0];

  constructor(private readonly rules: RuleTable) {}

  /** Appends `copies` of `rule`. Parsing its symbols at this point must give the same rule, whatever text follows. */
  append(rule: number, copies: number): void {
    const level = this.rules.levels[rule];
    for (let round = 1; round <= level; round++)
      if (this.blocks[round] !== NONE) this.feed(round + 1, this.close(round), 1);
    this.feed(level + 1, rule, copies);
  }

  /** Ends the text. The last rule then expands to the whole text. */
  finish(): void {
    for (let round = 1; round < this.blocks.length; round++) {
      if (this.blocks[round] === NONE) continue;
      const block = this.close(round);
      if (round + 1 < this.blocks.length) this.feed(round + 1, block, 1);
    }
  }

  /**
   * A rule for the text so far, as if each open block were closed. The rules that this adds are temporary: the caller
   * must restore `rules.count` before it appends more text.
   */
  sketch(): number {
    const { rules, blocks, marks } = this;
    let root = NONE;
    for (let round = 1; round < blocks.length; round++) {
      let block = blocks[round];
      if (block === NONE) continue;
      if (joinsRuns(round) && marks[round] > 1)
        block = rules.append(block, block, marks[round] * rules.lengths[block], round);
      root = root === NONE ? block : rules.append(block, root, rules.lengths[block] + rules.lengths[root], round);
    }
    return root;
  }

  private close(round: number): number {
    const { rules, blocks, marks } = this;
    const block = blocks[round];
    blocks[round] = NONE;
    if (!joinsRuns(round) || marks[round] === 1) return block;
    return rules.intern(block, block, marks[round] * rules.lengths[block], round);
  }

  /**
   * Passes `copies` of the rule `input` to the round `first`. Each block that this closes goes on to the round after.
   */
  private feed(first: number, input: number, copies: number): void {
    const { rules, blocks, marks } = this;
    for (let round = first, rule = input; rule !== NONE; round++) {
      if (round === blocks.length) blocks.push(NONE);
      const block = blocks[round];
      let mark = round === first ? copies : 1;
      if (joinsRuns(round)) {
        if (block === rule) {
          marks[round] += mark;
          return;
        }
      } else {
        mark = scramble(rule ^ scramble(round));
        if (block !== NONE && mark > marks[round]) {
          blocks[round] = rules.intern(block, rule, rules.lengths[block] + rules.lengths[rule], round);
          marks[round] = mark;
          return;
        }
      }
      const closed = block === NONE ? NONE : this.close(round);
      blocks[round] = rule;
      marks[round] = mark;
      rule = closed;
    }
  }
}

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

  /**
   * Fills `lows` and `highs`. Each round drops its first and last block, because those depend on the text around the
   * copy. Returns the last round that has anything left.
   */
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
