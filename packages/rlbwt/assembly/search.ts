// Backward search with bytes, on rows that have labels. A search that finds nothing stays at the byte that stopped it.
// biome-ignore lint/style/useImportType: AssemblyScript has no imports of types
import { Heads, nextWith, previousWith } from './heads';
import {
  FIRST,
  FIRST_PHRASE,
  HELD_AT,
  LAST,
  LAST_PHRASE,
  LEAST,
  NEXT,
  STOP,
  TOEHOLD_BYTE,
  TOEHOLD_PHRASE,
} from './layout';
import { leadOf, lowStartOf, scan, settle, targetOf, touch, unlabelOf } from './steps';

function cell(search: usize, field: i32): i32 {
  return load<i32>(search + (field << 2));
}

function keep(search: usize, firstPhrase: u32, first: i32, lastPhrase: u32, last: i32): void {
  store<u32>(search, firstPhrase, 4 * FIRST_PHRASE);
  store<i32>(search, first, 4 * FIRST);
  store<u32>(search, lastPhrase, 4 * LAST_PHRASE);
  store<i32>(search, last, 4 * LAST);
}

/** `STOP` if the address `next` lies before `least`. */
function headAt(ofBytes: usize, next: i32, least: i32): u32 {
  return load<i32>(ofBytes + (u32(load<u8>(next)) << 2)) | ((next - least) >> 31);
}

/** 0 if `phrase` has `head`. */
function differs(cells: usize, startBits: u32, phrase: u32, head: u32): u32 {
  return (u32(lowStartOf(cells, phrase)) >> startBits) ^ head;
}

/** Shrinks the range of `search` until both of its ends have its next head. Gives false, and leaves it, if no row has. */
function shrink(table: Heads, search: usize): bool {
  const cells = table.cells;
  const ofBytes = table.ofBytes;
  const startBits = table.startBits;
  const firstPhrase = u32(cell(search, FIRST_PHRASE));
  const lastPhrase = u32(cell(search, LAST_PHRASE));
  const head = inline.always(headAt(ofBytes, cell(search, NEXT), cell(search, LEAST)));
  if (i32(head) === STOP) return false;
  if (inline.always(differs(cells, startBits, firstPhrase, head))) {
    const next = inline.always(nextWith(table, head, firstPhrase, lastPhrase));
    if (next > lastPhrase) return false;
    store<u32>(search, next, 4 * FIRST_PHRASE);
    store<i32>(search, lowStartOf(cells, next), 4 * FIRST);
    store<u32>(search, next, 4 * TOEHOLD_PHRASE);
    store<i32>(search, cell(search, NEXT), 4 * TOEHOLD_BYTE);
  }
  if (inline.always(differs(cells, startBits, lastPhrase, head))) {
    const previous = inline.always(previousWith(table, head, lastPhrase));
    store<u32>(search, previous, 4 * LAST_PHRASE);
    store<i32>(search, lowStartOf(cells, previous + 1) - 1, 4 * LAST);
  }
  return true;
}

function reachOne(table: Heads, offsets: usize): void {
  const search = load<usize>(4 * HELD_AT);
  const cells = table.cells;
  const ofBytes = table.ofBytes;
  const offsetBits = table.offsetBits;
  const offsetMask = table.offsetMask;
  const startBits = table.startBits;
  const unlabel = table.unlabel;
  const least = cell(search, LEAST);
  while (shrink(table, search)) {
    let firstPhrase = u32(cell(search, FIRST_PHRASE));
    let first = cell(search, FIRST);
    let lastPhrase = u32(cell(search, LAST_PHRASE));
    let last = cell(search, LAST);
    let next = cell(search, NEXT);
    let head: u32;
    do {
      const firstTarget = targetOf(cells, offsetBits, firstPhrase);
      const lastTarget = targetOf(cells, offsetBits, lastPhrase);
      first += inline.always(leadOf(cells, offsets, offsetMask, firstPhrase)) + lowStartOf(cells, firstTarget);
      last += inline.always(leadOf(cells, offsets, offsetMask, lastPhrase)) + lowStartOf(cells, lastTarget);
      firstPhrase = inline.always(scan(cells, unlabel, firstTarget, first));
      lastPhrase = inline.always(scan(cells, unlabel, lastTarget, last));
      head = inline.always(headAt(ofBytes, --next, least));
    } while (
      !inline.always(differs(cells, startBits, firstPhrase, head) | differs(cells, startBits, lastPhrase, head))
    );
    inline.always(keep(search, firstPhrase, first, lastPhrase, last));
    store<i32>(search, next, 4 * NEXT);
  }
}

/** The twin of `MoveMatch#reach`, for the one search that is held. */
export function reach(table: Heads): void {
  const offsets = table.offsets;
  if (offsets === 0) inline.always(reachOne(table, 0));
  else inline.always(reachOne(table, offsets));
}

/** The half of a step that reads the rows at hand. It leaves each end as an offset from the start of its target. */
function depart(
  cells: usize,
  offsets: usize,
  offsetBits: u32,
  offsetMask: i32,
  search: usize,
  firstPhrase: u32,
  first: i32,
  lastPhrase: u32,
  last: i32,
): void {
  inline.always(
    keep(
      search,
      targetOf(cells, offsetBits, firstPhrase),
      first + leadOf(cells, offsets, offsetMask, firstPhrase),
      targetOf(cells, offsetBits, lastPhrase),
      last + leadOf(cells, offsets, offsetMask, lastPhrase),
    ),
  );
}

function searchAll(table: Heads, offsets: usize, count: u32): i32 {
  const cells = table.cells;
  const ofBytes = table.ofBytes;
  const offsetBits = table.offsetBits;
  const offsetMask = table.offsetMask;
  const startBits = table.startBits;
  const unlabel = unlabelOf(table);
  let touched = 0;
  let busy: usize = 0;
  let held: usize = count << 2;
  while (true) {
    for (let at: usize = 0; at < held; at += 4) {
      const search = load<usize>(at, 4 * HELD_AT);
      if (!shrink(table, search)) continue;
      inline.always(
        depart(
          cells,
          offsets,
          offsetBits,
          offsetMask,
          search,
          cell(search, FIRST_PHRASE),
          cell(search, FIRST),
          cell(search, LAST_PHRASE),
          cell(search, LAST),
        ),
      );
      store<usize>(busy, search);
      busy += 4;
    }
    if (busy === 0) return touched;
    const end = busy;
    for (let at: usize = 0; at < end; at += 4) {
      const search = load<usize>(at);
      touched ^=
        lowStartOf(cells, cell(search, FIRST_PHRASE)) ^ inline.always(touch(cells, offsets, cell(search, LAST_PHRASE)));
    }
    busy = 0;
    held = 0;
    for (let at: usize = 0; at < end; at += 4) {
      const search = load<usize>(at);
      const next = cell(search, NEXT) - 1;
      store<i32>(search, next, 4 * NEXT);
      const head = inline.always(headAt(ofBytes, next, cell(search, LEAST)));
      const first = cell(search, FIRST) + lowStartOf(cells, cell(search, FIRST_PHRASE));
      const firstPhrase = inline.always(settle(cells, true, unlabel, cell(search, FIRST_PHRASE), i32x4.splat(first)));
      const last = cell(search, LAST) + lowStartOf(cells, cell(search, LAST_PHRASE));
      const lastPhrase = inline.always(settle(cells, true, unlabel, cell(search, LAST_PHRASE), i32x4.splat(last)));
      if (inline.always(differs(cells, startBits, firstPhrase, head) | differs(cells, startBits, lastPhrase, head))) {
        inline.always(keep(search, firstPhrase, first, lastPhrase, last));
        store<usize>(held, search, 4 * HELD_AT);
        held += 4;
      } else {
        inline.always(depart(cells, offsets, offsetBits, offsetMask, search, firstPhrase, first, lastPhrase, last));
        store<usize>(busy, search);
        busy += 4;
      }
    }
  }
}

/**
 * The twin of `LockStep` in src/lock-step.ts, for the `count` searches that are held. A round shrinks the held ones, asks
 * for the rows that all will land on, and takes the step in each. The result only keeps loads from being dropped.
 */
export function search(table: Heads, count: u32): i32 {
  const offsets = table.offsets;
  return offsets === 0 ? inline.always(searchAll(table, 0, count)) : inline.always(searchAll(table, offsets, count));
}
