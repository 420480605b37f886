// Chooses the reference while the cells stream by, as a problem of rent or buy. Each cut between two phrases is rent.
// Adding the phrases on both sides to the reference buys the cut away, now and whenever those cells come again; and a
// cut that has often been made is expected to be made as often again.
import { checkLimit } from '@refrain/core/toolkit';
import { MAX_ENTRIES, Phrases } from './phrases.js';
import { mix, Reference } from './reference.js';

const PHRASE_BYTES = 10;
const CELL_BYTES = 4;
/** How many cuts a purchase is expected to save, for each time that the cut has been made before. */
const SAVED_PER_SIGHTING = 2.5;
/** The phrases that are weighed together. The reference does not grow meanwhile. */
const BATCH = 64;
const COUNTERS_PER_PHRASE = 4;
const MAX_COUNTERS = 2 ** 28;

/** Parses windows of cells against a reference that it builds from them. */
export class Parser {
  readonly reference = new Reference();
  readonly phrases = new Phrases();
  /** How often each cut has been made, by hash. */
  private sightings = new Uint8Array(1024);
  /** Whether the last phrase of this window is the end of the reference, and can go on. */
  private buying = false;

  private readonly starts = new Int32Array(BATCH + 1);
  private readonly sources = new Int32Array(BATCH);
  private readonly cuts = new Int32Array(BATCH);
  /** Whether the best plan that ends with each phrase buys it; and whether, if it is bought, it joins the one before. */
  private readonly bestBuys = new Uint8Array(BATCH);
  private readonly joins = new Uint8Array(BATCH);
  private readonly bought = new Uint8Array(BATCH);

  constructor() {
    // A phrase of one cell needs a source too.
    this.reference.append(new Float64Array(1));
  }

  /** `cells` are no longer than a phrase may be. */
  parse(cells: Float64Array): void {
    const { reference, starts, sources } = this;
    this.buying = false;
    for (let at = 0; at < cells.length; ) {
      let count = 0;
      for (; count < BATCH && at < cells.length; count++) {
        starts[count] = at;
        at += reference.match(cells, at, cells.length);
        sources[count] = reference.source;
      }
      starts[count] = at;
      this.weigh(cells, count);
      this.commit(cells, count);
    }
    checkLimit('the length of the reference of a RelativeLzArray', reference.length, MAX_ENTRIES);
  }

  /** Sets `bought` to the choice of phrases that is expected to save the most bytes. */
  private weigh(cells: Float64Array, count: number): void {
    this.growCounters();
    const { starts, cuts, sightings, bestBuys, joins, bought } = this;
    let best = 0;
    let bestIfBought = this.buying ? 0 : Number.NEGATIVE_INFINITY;
    for (let i = 0; i < count; i++) {
      const start = starts[i];
      const last = cells[Math.max(0, start - 1)];
      const hash = mix(mix(1, cells[start] - last), i > 0 ? last - cells[starts[i - 1]] : 0);
      const cut = (hash ^ (hash >>> 16)) & (sightings.length - 1);
      const joined = bestIfBought + PHRASE_BYTES * (1 + SAVED_PER_SIGHTING * sightings[cut]);
      sightings[cut] = Math.min(255, sightings[cut] + 1);
      cuts[i] = cut;
      joins[i] = +(joined > best);
      bestIfBought = Math.max(joined, best) - CELL_BYTES * (starts[i + 1] - start);
      bestBuys[i] = +(bestIfBought > best);
      best = Math.max(best, bestIfBought);
    }
    for (let i = count - 1, needed = 0; i >= 0; i--) {
      bought[i] = needed | bestBuys[i];
      needed = bought[i] & joins[i];
    }
  }

  private commit(cells: Float64Array, count: number): void {
    const { reference, phrases, starts, bought } = this;
    for (let i = 0; i < count; i++) {
      const length = starts[i + 1] - starts[i];
      if (bought[i] === 1 && this.buying) {
        phrases.lengths[phrases.count - 1] += length;
        this.sightings[this.cuts[i]] = 0;
      } else {
        phrases.push(cells[starts[i]], bought[i] === 1 ? reference.length : this.sources[i], length);
      }
      this.buying = bought[i] === 1;
      if (this.buying) reference.append(cells.subarray(starts[i], starts[i + 1]));
    }
  }

  /** A counter that is split in two gives its count to both, halved so that collisions fade. */
  private growCounters(): void {
    const old = this.sightings;
    if (old.length >= Math.min(MAX_COUNTERS, COUNTERS_PER_PHRASE * (this.phrases.count + BATCH))) return;
    this.sightings = new Uint8Array(2 * old.length);
    for (let i = 0; i < old.length; i++) this.sightings[i] = this.sightings[old.length + i] = old[i] >>> 1;
  }
}
