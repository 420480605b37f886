import { type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { salted, scaled } from '../keys/mix.js';
import type { Fingerprints } from '../keys/seeds.js';
import { Entries } from './entries.js';
import {
  BUCKET_SHIFT,
  BUCKET_SLOTS,
  bumpWordsFor,
  coefficientsOf,
  MAX_LAYERS,
  parity,
  type RibbonTables,
  slotsFor,
  threshold,
} from './ribbon-layout.js';
import { solveRibbon } from './solve-ribbon.js';

/** A function from fingerprints to values of `width` bits, at most 32. Any other fingerprint gets some such value. */
export class Ribbon extends Structure {
  private readonly layers: Int32Array;
  private readonly bumps: Int32Array;
  private readonly words: Int32Array;

  private constructor(
    readonly width: number,
    tables: RibbonTables,
  ) {
    super();
    this.layers = tables.layers;
    this.bumps = tables.bumps;
    this.words = tables.words;
  }

  static from(entries: Entries, width = entries.width()): Ribbon {
    return new Ribbon(width, solveRibbon(entries, width));
  }

  /** Maps fingerprint i to the low 32 bits of `valueAt(i)`. */
  static over({ highs, lows }: Fingerprints, valueAt: (i: number) => number): Ribbon {
    const entries = new Entries(highs.length);
    for (let i = 0; i < highs.length; i++) entries.add(highs[i], lows[i], valueAt(i));
    return Ribbon.from(entries);
  }

  /** The value as a signed word. */
  get(high: number, low: number): number {
    const { layers, bumps, words, width } = this;
    for (let layer = 0; layer < layers.length - 1; layer++) {
      const hash = salted(high, low, layer);
      const start = (layers[layer] << BUCKET_SHIFT) + scaled(hash, (layers[layer + 1] - layers[layer]) << BUCKET_SHIFT);
      const bucket = start >>> BUCKET_SHIFT;
      if ((start & (BUCKET_SLOTS - 1)) < threshold(bumps[bucket >>> 4] >> (bucket << 1))) continue;
      const coefficients = coefficientsOf(hash, low);
      const inFirst = coefficients << start;
      const inSecond = (coefficients >>> 1) >>> ~start;
      const first = Math.imul(start >>> 5, width);
      let value = 0;
      for (let at = first + width - 1; at >= first; at--) {
        value = (value << 1) | parity((words[at] & inFirst) ^ (words[at + width] & inSecond));
      }
      return value;
    }
    return 0;
  }

  toRecord(): StructureRecord {
    const { width, layers, bumps, words } = this;
    return { kind: 'Ribbon', version: 1, fields: { width, layers, bumps, words } };
  }

  static fromRecord(record: RecordReader): Ribbon {
    record.expect('Ribbon', 1);
    const width = record.integer('width', 0, 32);
    const layers = record.array('layers', Int32Array);
    const ascending = layers.every((bucket, layer) => layer === 0 || bucket > layers[layer - 1]);
    record.check(layers[0] === 0 && ascending && layers.length <= MAX_LAYERS + 1, 'layers');
    const buckets = layers[layers.length - 1];
    return new Ribbon(width, {
      layers,
      bumps: record.array('bumps', Int32Array, bumpWordsFor(buckets)),
      words: record.array('words', Int32Array, (slotsFor(buckets) / 32) * width),
    });
  }
}
