import { withRoom } from '@refrain/core/toolkit';

/** The reference has an index for each of these distances. The longer a match is, the fewer places can beat it. */
const SPANS = [64, 24, 10, 5, 2, 1];
/** The most places that are tried in each index. */
const MAX_CANDIDATES = 12;
const INITIAL_CELLS = 256;

/** Mixes a difference, modulo 2^32, into `hash`. The high bits of the result are the good ones. */
export function mix(hash: number, difference: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ difference, 0x9e3779b1);
}

/** The places of the reference, chained by a hash of the differences to a few of the next `span` cells. */
class SpanIndex {
  /** For each hash, one more than its last place; `earlier` leads on in the same way. */
  private latest = new Int32Array(INITIAL_CELLS);
  earlier = new Int32Array(INITIAL_CELLS);
  private indexed = 0;

  constructor(readonly span: number) {}

  private slotOf(cells: Float64Array, at: number): number {
    const { span } = this;
    const near = mix(mix(0, cells[at + 1] - cells[at]), cells[at + (span >> 1)] - cells[at]);
    return mix(near, cells[at + span] - cells[at]) >>> (Math.clz32(this.latest.length) + 1);
  }

  first(values: Float64Array, at: number): number {
    return this.latest[this.slotOf(values, at)];
  }

  extend(cells: Float64Array, length: number): void {
    this.earlier = withRoom(this.earlier, length);
    if (length > this.latest.length) {
      this.latest = new Int32Array(2 ** (32 - Math.clz32(length)));
      this.indexed = 0;
    }
    const { latest, earlier } = this;
    for (let previous = -1; this.indexed + this.span < length; this.indexed++) {
      const slot = this.slotOf(cells, this.indexed);
      // Where a difference repeats, the first place is the one to match, and the others would hide it.
      if (slot === previous) continue;
      earlier[this.indexed] = latest[slot];
      latest[slot] = this.indexed + 1;
      previous = slot;
    }
  }
}

/** A reference that is still growing, in which shifted copies can be found. */
export class Reference {
  cells = new Float64Array(INITIAL_CELLS);
  length = 0;
  /** Where the latest `match` lies. */
  source = 0;
  private readonly indexes = SPANS.map((span) => new SpanIndex(span));

  append(cells: Float64Array): void {
    this.cells = withRoom(this.cells, this.length + cells.length);
    this.cells.set(cells, this.length);
    this.length += cells.length;
    for (const index of this.indexes) index.extend(this.cells, this.length);
  }

  /** How many of `values` in [start, end) were found as a shifted copy of the reference: at least one. */
  match(values: Float64Array, start: number, end: number): number {
    const { cells, indexes, length } = this;
    let best = 1;
    this.source = 0;
    // The longest span goes first. Once an index has no match, a shorter span needs to find no more than it.
    for (let level = 0, enough = end - start; level < SPANS.length && best < enough; level++) {
      if (SPANS[level] >= enough) continue;
      const { earlier } = indexes[level];
      let next = indexes[level].first(values, start);
      for (let tried = 0; next > 0 && tried < MAX_CANDIDATES && best < enough; tried++, next = earlier[next - 1]) {
        const candidate = next - 1;
        const most = Math.min(end - start, length - candidate);
        const shift = values[start] - cells[candidate];
        if (most <= best || values[start + best] - cells[candidate + best] !== shift) continue;
        let matched = 1;
        while (matched < most && values[start + matched] - cells[candidate + matched] === shift) matched++;
        if (matched <= best) continue;
        best = matched;
        this.source = candidate;
      }
      enough = SPANS[level];
    }
    return best;
  }
}
