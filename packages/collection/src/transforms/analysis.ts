import { type Repetitiveness, repetitiveness } from '@refrain/construction';
import type { MemoryControl, Structure } from '@refrain/core';
import { type Preset, RIndex } from '@refrain/r-index';
import type { SampledRuns } from '@refrain/rlbwt';
import { Collection } from '../collection.js';

/** What `refrain analyze` reports. */
export interface Analysis extends Repetitiveness {
  /** About how large each preset's index of these bytes would be, when it is saved. */
  readonly predictedBytes: Readonly<Record<Preset, number>>;
}

/** Up to this length the preset `fast` is built too. */
const MAX_FAST_BUILT = 2 ** 22;

function savedBytes(structure: Structure): number {
  let bytes = 0;
  for (const chunk of structure.toChunks()) bytes += chunk.length;
  return bytes;
}

/** The compressed suffix array of the preset `fast`. It has no bound, so this is a fit to genomes and source code. */
function suffixArrayBytes({ length, runs }: Repetitiveness): number {
  return 6 * runs * (length / runs) ** 0.38;
}

/** The tables of the other presets follow from the runs in O(r log r) time, so they are built and measured. */
function predictBytes(runs: SampledRuns, measures: Repetitiveness, control: MemoryControl): Record<Preset, number> {
  const sizeOf = (preset: Preset) => {
    const index = RIndex.fromRuns(runs, { ...control, preset });
    return { bytes: savedBytes(index), locator: index.parts.locator.byteLength };
  };
  const wrapping = savedBytes(Collection.from([{ name: '', text: '' }])) - savedBytes(RIndex.from(''));
  const compact = sizeOf('compact').bytes;
  const balanced = sizeOf('balanced');
  const fast =
    measures.length <= MAX_FAST_BUILT
      ? sizeOf('fast').bytes
      : balanced.bytes - balanced.locator + Math.round(suffixArrayBytes(measures));
  const small = sizeOf('small').bytes;
  return {
    compact: wrapping + compact,
    balanced: wrapping + balanced.bytes,
    fast: wrapping + fast,
    small: wrapping + small,
  };
}

export function analyzeRuns(runs: SampledRuns, { onProgress, signal, memoryLimit }: MemoryControl): Analysis {
  const control = { onProgress, signal, memoryLimit };
  const measures = repetitiveness(runs, control);
  return { ...measures, predictedBytes: predictBytes(runs, measures, control) };
}
