import type { Rules } from './rules.js';

/** A place in the parse tree of a rule. It keeps its path from the root, so a short move takes few steps. */
export class Finger {
  /** The rule that the finger is on, and where that occurrence starts. */
  rule = 0;
  start = 0;
  private depth = 0;
  private readonly path: number[] = [0];
  private readonly starts: number[] = [0];

  constructor(private readonly rules: Rules) {}

  /** Makes positions count from the start of `root`. */
  open(root: number): void {
    this.depth = 0;
    this.path[0] = root;
  }

  get end(): number {
    return this.start + this.rules.lengths[this.rule];
  }

  /** How many copies of the rule follow each other from here, within the rule above it. */
  get copies(): number {
    if (this.depth === 0) return 1;
    const { lefts, rights, lengths } = this.rules;
    const parent = this.path[this.depth - 1];
    if (lefts[parent] !== rights[parent]) return 1;
    return (this.starts[this.depth - 1] + lengths[parent] - this.start) / lengths[this.rule];
  }

  /** Moves to the longest rule of at most `level` that covers `position`. */
  seek(position: number, level: number): void {
    const { lefts, rights, lengths, levels } = this.rules;
    const { path, starts } = this;
    let { depth } = this;
    let rule = path[depth];
    let start = starts[depth];
    while (depth > 0 && (levels[rule] <= level || position < start || position >= start + lengths[rule])) {
      rule = path[--depth];
      start = starts[depth];
    }
    while (levels[rule] > level) {
      const left = lefts[rule];
      const offset = position - start;
      if (offset < lengths[left]) {
        rule = left;
      } else {
        rule = rights[rule];
        start += rule === left ? offset - (offset % lengths[left]) : lengths[left];
      }
      path[++depth] = rule;
      starts[depth] = start;
    }
    this.depth = depth;
    this.rule = rule;
    this.start = start;
  }
}
