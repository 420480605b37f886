// The twin of `PhraseSearch` and `PhraseHeads`, whose tables src/phrase-heads.ts draws.
import { fourStarts, Rows } from './steps';

/** So many rows are looked at for a label, before the heads' own tables are. */
const NEAR_PHRASES: u32 = 8;

const NEAR_WORDS: u32 = 7;

/** The header of the table for LF, as `PhraseSearch` lists it. */
@unmanaged
export class Heads extends Rows {
  words: usize;
  edges: usize;
  directory: usize;
  fieldShift: u32;
  lowestBits: u32;
  lowerBits: u32;
  blockShift: u32;
  blocks: u32;
  /** The head of each byte, and the symbol of each head. */
  ofBytes: usize;
  symbols: usize;
}

function fieldsWith(heads: Heads, head: u32, word: u32): u32 {
  const differences = load<u32>(heads.words + (word << 2)) ^ (head * heads.lowestBits);
  return ~(((differences & heads.lowerBits) + heads.lowerBits) | differences | heads.lowerBits);
}

function placeOf(heads: Heads, head: u32, phrase: u32): u32 {
  const entry = heads.directory + ((head * heads.blocks + (phrase >> heads.blockShift)) << 2);
  let low = load<i32>(entry);
  let high = load<i32>(entry, 4);
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    if (load<u32>(heads.edges + (middle << 2)) < phrase) low = middle + 1;
    else high = middle;
  }
  return low;
}

function farNext(heads: Heads, head: u32, phrase: u32): u32 {
  const wordShift = 5 - heads.fieldShift;
  let word = phrase >> wordShift;
  let found = fieldsWith(heads, head, word) & (-1 << (phrase << heads.fieldShift));
  for (const far = word + NEAR_WORDS; found === 0 && word < far; ) found = fieldsWith(heads, head, ++word);
  if (found !== 0) return (word << wordShift) + (ctz(found) >> heads.fieldShift);
  const place = placeOf(heads, head, phrase);
  const end = load<u32>(heads.directory + (((head + 1) * heads.blocks) << 2));
  return place < end ? load<u32>(heads.edges + (place << 2)) : u32.MAX_VALUE;
}

function farPrevious(heads: Heads, head: u32, phrase: u32): u32 {
  const wordShift = 5 - heads.fieldShift;
  let word = phrase >> wordShift;
  let found = fieldsWith(heads, head, word) & ~(-1 << (phrase << heads.fieldShift));
  for (let tried: u32 = 0; found === 0 && tried < NEAR_WORDS; tried++) found = fieldsWith(heads, head, --word);
  if (found !== 0) return (word << wordShift) + ((31 - clz(found)) >> heads.fieldShift);
  return load<u32>(heads.edges + ((placeOf(heads, head, phrase) - 1) << 2));
}

/** A bit for each of the near phrases from `from` on that has `head`. Some may lie outside the table. */
function labelled(heads: Heads, head: u32, from: u32): u32 {
  const at = heads.cells + (from << 3);
  const startBits = heads.startBits;
  const wanted = i32x4.splat(head);
  const lower = i32x4.eq(i32x4.shr_u(inline.always(fourStarts(at)), startBits), wanted);
  const upper = i32x4.eq(i32x4.shr_u(inline.always(fourStarts(at + 32)), startBits), wanted);
  return i32x4.bitmask(lower) | (i32x4.bitmask(upper) << 4);
}

/** The first phrase after `phrase` that has `head`, if that is at most `last`; or else a greater number. */
export function nextWith(heads: Heads, head: u32, phrase: u32, last: u32): u32 {
  const near = inline.always(labelled(heads, head, phrase + 1));
  if (near !== 0) return phrase + 1 + ctz(near);
  return phrase + NEAR_PHRASES < last ? farNext(heads, head, phrase) : u32.MAX_VALUE;
}

/** The last phrase before `phrase` that has `head`. There must be one. */
export function previousWith(heads: Heads, head: u32, phrase: u32): u32 {
  const near = inline.always(labelled(heads, head, phrase - NEAR_PHRASES));
  return near !== 0 ? phrase - NEAR_PHRASES + 31 - clz(near) : farPrevious(heads, head, phrase);
}
