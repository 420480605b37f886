import type { Text } from '@refrain/core';
import { Rlbwt, type RlbwtOptions } from '@refrain/rlbwt';
import { buildRuns, type ConstructionOptions } from './runs-builder.js';

/**
 * The run-length FM-index of `text`.
 * @example
 * const rlbwt = buildRlbwt('abracadabra');
 * rlbwt.runs; // 8
 * rlbwt.count('abra'); // 2
 */
export function buildRlbwt(text: Text, options: ConstructionOptions & RlbwtOptions = {}): Rlbwt {
  return Rlbwt.from(buildRuns(text, options), options);
}
