import { buildRuns, type ConstructionOptions } from '@refrain/construction';
import { type RecordReader, readRecord, type Stored, type StructureRecord, type Text } from '@refrain/core';
import { checkChoice } from '@refrain/core/toolkit';
import type { BwtRuns } from '@refrain/rlbwt';
import { CountingIndex } from './base/counting-index.js';
import { PRESETS, type Preset, type PresetBwt, RECIPES, readPreset } from './presets.js';

export interface CountIndexOptions extends ConstructionOptions {
  /** Whose search to take: `compact` by default. `balanced` and `fast` have the same. */
  readonly preset?: Preset;
}

function presetOf({ preset = 'compact' }: CountIndexOptions): Preset {
  checkChoice('preset', preset, PRESETS);
  return preset;
}

/**
 * An r-index that only counts. It has no samples, which leaves a third of `compact` or half of `balanced`.
 * `RIndex.fromRuns(index.toRuns())` makes a whole one of it.
 *
 * @example
 * CountIndex.from('abracadabra').count('abra'); // 2
 */
export class CountIndex extends CountingIndex<PresetBwt> {
  private constructor(
    readonly preset: Preset,
    bwt: PresetBwt,
  ) {
    super(bwt);
  }

  static from(text: Text, options: CountIndexOptions = {}): CountIndex {
    presetOf(options);
    return CountIndex.fromRuns(buildRuns(text, options), options);
  }

  /** @throws RangeError unless `runs` are maximal runs, with one sentinel among them. */
  static fromRuns(runs: BwtRuns, options: CountIndexOptions = {}): CountIndex {
    const preset = presetOf(options);
    return new CountIndex(preset, RECIPES[preset].bwt.from(runs, {}));
  }

  toRuns(): BwtRuns {
    return this.bwt.toRuns();
  }

  toRecord(): StructureRecord {
    return { kind: 'CountIndex', version: 1, fields: { preset: this.preset, bwt: this.bwt } };
  }

  static fromRecord(record: RecordReader): CountIndex {
    const preset = readPreset(record.expect('CountIndex', 1));
    return new CountIndex(preset, RECIPES[preset].bwt.fromRecord(record.record('bwt'), {}));
  }

  static fromBytes(bytes: Stored): CountIndex {
    return CountIndex.fromRecord(readRecord(bytes));
  }
}
