// Long loops on a small move table, in AssemblyScript. Arguments of type `usize` are addresses.
// biome-ignore lint/style/useImportType: AssemblyScript has no imports of types
import { Heads, nextWith, previousWith } from './heads';
import { TRAIL_STEPS, TRAILS_AT } from './layout';
import { lowStartOf, settle, shiftOf, targetOf } from './steps';

const SENTINEL_HEAD: u32 = 0;

/** The twin of `PlainLanes#walk` in src/move/lanes.ts. */
export function walk(
  cells: usize,
  offsets: usize,
  stride: u32,
  mask: i32,
  offsetBits: u32,
  labelBits: u32,
  count: u32,
  steps: u32,
): void {
  const unlabel = i32x4.splat(1 << labelBits);
  const end: usize = count << 3;
  for (let step: u32 = 0; step < steps; step++) {
    let trail: usize = step << 2;
    let lane: usize = 0;
    do {
      const row = load<u32>(lane);
      const from = load<i32>(lane, 4);
      const cell = lowStartOf(cells, row);
      const target = targetOf(cells, offsetBits, row);
      const low = from + inline.always(shiftOf(cells, offsets, stride, mask, row, target));
      store<u32>(lane, inline.always(settle(cells, unlabel, target, low)));
      store<i32>(lane, low, 4);
      store<i32>(trail, select<i32>(cell, from, labelBits > 0), TRAILS_AT);
      trail += 4 * TRAIL_STEPS;
      lane += 8;
    } while (lane < end);
  }
}

/** As src/search-kernel.ts writes it. `next` and `end` are addresses among the heads that are still to come. */
@unmanaged
class Search {
  firstPhrase: u32;
  first: i32;
  lastPhrase: u32;
  last: i32;
  next: usize;
  end: usize;
}

/**
 * The twin of `LockStep` in src/lock-step.ts, on rows that have labels. `queue` holds the addresses of `count` searches,
 * which take turns until they have taken all their heads. One that finds nothing keeps the head that it could not take.
 */
export function search(
  cells: usize,
  offsets: usize,
  stride: u32,
  mask: i32,
  offsetBits: u32,
  labelBits: u32,
  heads: Heads,
  queue: usize,
  count: u32,
): void {
  const unlabel = i32x4.splat(1 << labelBits);
  const startBits = 32 - labelBits;
  for (let end = queue + (count << 2); end > queue; ) {
    let busy = queue;
    for (let at = queue; at < end; at += 4) {
      const lane = load<Search>(at);
      const head = load<u32>(lane.next);
      if (head === SENTINEL_HEAD) continue;
      if (u32(lowStartOf(cells, lane.firstPhrase)) >> startBits !== head) {
        lane.firstPhrase = nextWith(heads, head, lane.firstPhrase);
        if (lane.firstPhrase > lane.lastPhrase) continue;
        lane.first = lowStartOf(cells, lane.firstPhrase);
      }
      const phrase = lane.firstPhrase;
      let target = targetOf(cells, offsetBits, phrase);
      let shift = inline.always(shiftOf(cells, offsets, stride, mask, phrase, target));
      const first = lane.first + shift;
      lane.first = first;
      lane.firstPhrase = inline.always(settle(cells, unlabel, target, first));
      if (lane.lastPhrase !== phrase) {
        if (u32(lowStartOf(cells, lane.lastPhrase)) >> startBits !== head) {
          lane.lastPhrase = previousWith(heads, head, lane.lastPhrase);
          lane.last = lowStartOf(cells, lane.lastPhrase + 1) - 1;
        }
        const lastPhrase = lane.lastPhrase;
        target = targetOf(cells, offsetBits, lastPhrase);
        shift = inline.always(shiftOf(cells, offsets, stride, mask, lastPhrase, target));
      }
      const last = lane.last + shift;
      lane.last = last;
      lane.lastPhrase = inline.always(settle(cells, unlabel, target, last));
      lane.next += 4;
      store<Search>(busy, lane);
      busy += usize(lane.next < lane.end) << 2;
    }
    end = busy;
  }
}
