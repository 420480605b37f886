import type { Structure } from '@refrain/core';

/** What each method of a `PredecessorSet` provides. The set has checked the keys and the arguments. */
export interface Search extends Structure {
  readonly length: number;
  get(i: number): number;
  /** How many keys are less than `x`, an integer in [0, 2^53]. */
  countBelow(x: number): number;
}
