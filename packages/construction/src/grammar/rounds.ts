// Parses a text in rounds, each of which joins blocks of the rules that the round before has left:
//
//   odd rounds    join equal neighbours into runs
//   even rounds   give each rule a scrambled priority, and join the neighbours whose priorities ascend
//
// So two neighbours alone decide whether a block ends between them, and equal substrings get equal rules except for a
// few at each end in each round. Two rounds are expected to halve the number of rules.
import { type RuleTable, scramble } from './rules.js';

const NONE = -1;

function joinsRuns(round: number): boolean {
  return round % 2 === 1;
}

/** All rounds at once, as the text arrives. Each holds only its open block. */
export class Rounds {
  /** The rule that a round's run repeats, or the chain of pairs that its block is so far. There is no round 0. */
  private readonly blocks: number[] = [NONE];
  /** The copies in that run, or the last priority in that chain. */
  private readonly marks: number[] = [0];

  constructor(private readonly rules: RuleTable) {}

  /** Appends `copies` of a rule that parsing its symbols here would give too, whatever text follows. */
  append(rule: number, copies: number): void {
    const level = this.rules.levels[rule];
    for (let round = 1; round <= level; round++)
      if (this.blocks[round] !== NONE) this.feed(round + 1, this.close(round), 1);
    this.feed(level + 1, rule, copies);
  }

  /** Ends the text. The last rule then spells it. */
  finish(): void {
    for (let round = 1; round < this.blocks.length; round++) {
      if (this.blocks[round] === NONE) continue;
      const block = this.close(round);
      if (round + 1 < this.blocks.length) this.feed(round + 1, block, 1);
    }
  }

  /**
   * A rule for the text so far, as if each open block were closed. It and the others that this appends are for looking
   * at, and must be taken away before the text goes on.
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

  /** Gives `first` the next rule of its input. Each block that this closes goes on to the round after. */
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
