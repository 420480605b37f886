import { type Integers, PackedArray, type RecordReader, Structure, type StructureRecord } from '@refrain/core';
import { integerArray, permuted, sortedOrder } from '@refrain/core/toolkit';
import { PredecessorSet } from '@refrain/predecessor';
import type { BorderCells } from './border-cells.js';

/**
 * The suffixes with a border of runs within `span` rows on one side, in text order: P⁺ or P⁻ of GNP Lemma 4.
 *
 * Any other suffix and its `span` neighbours on that side follow the same symbol, so they are still neighbours when
 * each is one symbol longer. Its neighbours are therefore those of the last anchor before it, moved by the same distance.
 */
export class Anchors extends Structure {
  private constructor(
    private readonly positions: PredecessorSet,
    private readonly places: PackedArray,
  ) {
    super();
  }

  /** `places` are the `firsts` or the `lasts` of the cells. */
  static from({ rows, cells }: BorderCells, places: Uint32Array): Anchors {
    const positions = integerArray(places.length, rows);
    for (let i = 0; i < places.length; i++) positions[i] = cells[places[i]];
    const order = sortedOrder(positions, rows);
    return new Anchors(PredecessorSet.from(permuted(positions, order)), PackedArray.from(permuted(places, order)));
  }

  /** Where the last anchor at or before `position` lies among the cells. */
  placeOf(position: number): number {
    return this.places.get(this.positions.predecessor(position));
  }

  toRecord(): StructureRecord {
    return { kind: 'Anchors', version: 1, fields: { positions: this.positions, places: this.places } };
  }

  static fromRecord(record: RecordReader): Anchors {
    const positions = PredecessorSet.fromRecord(record.expect('Anchors', 1).record('positions'));
    const places = PackedArray.fromRecord(record.record('places'));
    record.check(places.length === positions.length && positions.predecessor(0) === 0, 'positions');
    return new Anchors(positions, places);
  }
}

/** Fills `into[start … end)` with the values next to `place` on one `side`, plus `shift`. The last is next to the first. */
export function copyAround(
  values: PackedArray,
  place: number,
  side: 1 | -1,
  shift: number,
  into: Integers,
  start = 0,
  end = into.length,
): void {
  for (let i = start, at = place + side; i < end; i++, at += side) {
    if (at < 0 || at >= values.length) at = (at + values.length) % values.length;
    into[i] = values.get(at) + shift;
  }
}
