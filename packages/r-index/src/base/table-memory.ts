import type { MemoryNeed } from '@refrain/core/toolkit';
import type { BwtRuns } from '@refrain/rlbwt';
import type { Preset } from '../presets.js';

/** The measured peak of building each preset's tables, beside the runs. */
const BYTES_A_RUN: Readonly<Record<Preset, number>> = { compact: 80, balanced: 110, fast: 110 };

/** Past 2^32 symbols, the positions among those bytes take twice the room. */
const WIDE_FACTOR = 1.25;

/** What it takes to build the tables of `preset` from `runs`, which are not checked yet. */
export function tableMemory(task: string, runs: BwtRuns, preset: Preset): MemoryNeed {
  const lengths = runs?.lengths;
  const bytes = (lengths?.length ?? 0) * BYTES_A_RUN[preset] * (lengths instanceof Float64Array ? WIDE_FACTOR : 1);
  return { task, bytes, remedy: preset === 'compact' ? undefined : 'use the preset compact' };
}
