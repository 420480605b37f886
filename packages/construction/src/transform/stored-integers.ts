import type { Integers, RecordReader } from '@refrain/core';

/** A stored array that `integerArray(length, largest)` made. */
export function storedIntegers(record: RecordReader, name: string, largest: number, length?: number): Integers {
  return record.array<Integers>(name, largest < 2 ** 32 ? Uint32Array : Float64Array, length);
}
