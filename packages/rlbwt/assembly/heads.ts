// The twin of `PhraseHeads`, whose tables src/phrase-heads.ts draws.

const NEAR_WORDS: u32 = 7;

/** The addresses and shapes of those tables, as `PhraseHeads` lists them. */
@unmanaged
export class Heads {
  words: usize;
  edges: usize;
  directory: usize;
  fieldShift: u32;
  lowestBits: u32;
  lowerBits: u32;
  blockShift: u32;
  blocks: u32;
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

/** The first phrase from `phrase` on that has `head`, or the largest number. */
export function nextWith(heads: Heads, head: u32, phrase: u32): u32 {
  const wordShift = 5 - heads.fieldShift;
  let word = phrase >> wordShift;
  let found = fieldsWith(heads, head, word) & (-1 << (phrase << heads.fieldShift));
  for (const far = word + NEAR_WORDS; found === 0 && word < far; ) found = fieldsWith(heads, head, ++word);
  if (found !== 0) return (word << wordShift) + (ctz(found) >> heads.fieldShift);
  const place = placeOf(heads, head, phrase);
  const end = load<u32>(heads.directory + (((head + 1) * heads.blocks) << 2));
  return place < end ? load<u32>(heads.edges + (place << 2)) : u32.MAX_VALUE;
}

/** The last phrase before `phrase` that has `head`. There must be one. */
export function previousWith(heads: Heads, head: u32, phrase: u32): u32 {
  const wordShift = 5 - heads.fieldShift;
  let word = phrase >> wordShift;
  let found = fieldsWith(heads, head, word) & ~(-1 << (phrase << heads.fieldShift));
  for (let tried: u32 = 0; found === 0 && tried < NEAR_WORDS; tried++) found = fieldsWith(heads, head, --word);
  if (found !== 0) return (word << wordShift) + ((31 - clz(found)) >> heads.fieldShift);
  return load<u32>(heads.edges + ((placeOf(heads, head, phrase) - 1) << 2));
}
