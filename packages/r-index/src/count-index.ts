import { buildRuns, type ConstructionOptions } from '@refrain/construction';
import type { EngineOptions, RecordReader, Stored, StructureRecord, Text } from '@refrain/core';
import { checkChoice } from '@refrain/core/toolkit';
import { BlockBwt, type BwtRuns, MoveBwt, Rlbwt } from '@refrain/rlbwt';
import { CountingIndex } from './base.js';
import { PRESETS, type Preset, readIndexRecord, readPreset } from './parts.js';

export interface CountIndexOptions extends ConstructionOptions, EngineOptions {
  /** Whose search to take: `compact` by default. `balanced` and `fast` have the same. */
  readonly preset?: Preset;
}

function presetOf({ preset = 'compact' }: CountIndexOptions): Preset {
  checkChoice('preset', preset, PRESETS);
  return preset;
}

function bwtOf(preset: Preset): typeof Rlbwt | typeof MoveBwt | typeof BlockBwt {
  return { compact: Rlbwt, balanced: MoveBwt, fast: MoveBwt, small: BlockBwt }[preset];
}

/**
 * An r-index that only counts. It has no samples, which leaves a third of `compact` or half of `balanced`.
 * `RIndex.fromRuns(index.toRuns())` makes a whole one of it.
 *
 * @example
 * CountIndex.from('abracadabra').count('abra'); // 2
 */
export class CountIndex extends CountingIndex<Rlbwt | MoveBwt | BlockBwt> {
  private constructor(
    readonly preset: Preset,
    bwt: Rlbwt | MoveBwt | BlockBwt,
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
    return new CountIndex(preset, bwtOf(preset).from(runs, { engine: options.engine }));
  }

  toRuns(): BwtRuns {
    return this.bwt.toRuns();
  }

  toRecord(): StructureRecord {
    return { kind: 'CountIndex', version: 1, fields: { preset: this.preset, bwt: this.bwt } };
  }

  static fromRecord(record: RecordReader, options: EngineOptions = {}): CountIndex {
    const preset = readPreset(record.expect('CountIndex', 1));
    return new CountIndex(preset, bwtOf(preset).fromRecord(record.record('bwt'), { engine: options.engine }));
  }

  static fromBytes(bytes: Stored, options: EngineOptions = {}): CountIndex {
    return CountIndex.fromRecord(readIndexRecord(bytes, options), options);
  }
}
