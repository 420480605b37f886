import {
  type FoundRows,
  type Integers,
  type Locator,
  PackedArray,
  type RecordReader,
  Structure,
  type StructureRecord,
  type SuffixReader,
} from '@refrain/core';
import type { SampledRuns } from '@refrain/rlbwt';
import { Anchors, copyAround } from '../neighbours/anchors.js';
import { borderCells } from '../neighbours/border-cells.js';
import type { ChunkedBwt } from './chunked-bwt.js';

/** Locates s occurrences with each predecessor search (GNP §4.4, Lemma 4). */
export class ChunkLocator extends Structure implements Locator {
  private readonly rows: number;
  private readonly span: number;

  private constructor(
    bwt: ChunkedBwt,
    /** The cell in the first row of each run of chunks. */
    private readonly toeholds: PackedArray,
    private readonly cells: PackedArray,
    private readonly anchors: Anchors,
  ) {
    super();
    this.rows = bwt.length;
    this.span = bwt.dictionary.chunkLength;
  }

  static from(samples: SampledRuns, toeholds: Integers, bwt: ChunkedBwt): ChunkLocator {
    const borders = borderCells(samples, bwt.dictionary.chunkLength);
    const anchors = Anchors.from(borders, borders.lasts);
    return new ChunkLocator(bwt, PackedArray.from(toeholds), PackedArray.from(borders.cells), anchors);
  }

  open(rows: FoundRows): SuffixReader {
    const { run, steps } = rows.toehold();
    // The first step may have been by a chunk that passes the end of the text, and so goes on at its start.
    const unwrapped = this.toeholds.get(run) - steps * this.span;
    let position = unwrapped < 0 ? unwrapped + this.rows : unwrapped;
    let isGiven = false;
    return {
      fill: (positions) => {
        if (!isGiven) positions[0] = position;
        position = this.walk(position, positions, isGiven ? 0 : 1);
        isGiven = true;
      },
    };
  }

  /** Fills `positions` from index `start` on with the cells after `above`, and returns the last. */
  private walk(above: number, positions: Integers, start: number): number {
    const { anchors, cells, span } = this;
    let position = above;
    for (let i = start; i < positions.length; i += span) {
      const end = Math.min(i + span, positions.length);
      const place = anchors.placeOf(position);
      copyAround(cells, place, 1, position - cells.get(place), positions, i, end);
      position = positions[end - 1];
    }
    return position;
  }

  toRecord(): StructureRecord {
    const { toeholds, cells, anchors } = this;
    return { kind: 'ChunkLocator', version: 1, fields: { toeholds, cells, anchors } };
  }

  static fromRecord(record: RecordReader, bwt: ChunkedBwt): ChunkLocator {
    record.expect('ChunkLocator', 1);
    const [toeholds, cells] = ['toeholds', 'cells'].map((name) => PackedArray.fromRecord(record.record(name)));
    record.check(toeholds.length === bwt.names.runs && cells.length > 0, 'lengths');
    return new ChunkLocator(bwt, toeholds, cells, Anchors.fromRecord(record.record('anchors')));
  }
}
