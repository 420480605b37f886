import type { Structure } from '@refrain/core';

/** Rules that can be expanded one at a time. A symbol is a terminal, or the count of terminals plus a rule's number. */
export interface Dictionary extends Structure {
  /** Writes the terminals of `rule` to `target`, or the first `most` ≥ 1 of them. Returns how many. */
  expand(rule: number, target: Int32Array, most: number): number;
}
