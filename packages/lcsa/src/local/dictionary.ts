import type { Structure } from '@refrain/core';

/** Rules that can be expanded one at a time. A symbol is a terminal, or the count of terminals plus a rule's number. */
export interface Dictionary extends Structure {
  /** Writes the terminals of `rule` to `target` from `at` on, but none from `stop` on. Returns where it ended. */
  expand(rule: number, target: Int32Array, at: number, stop: number): number;
}
