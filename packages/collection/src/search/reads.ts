// Matches of a read on both strands: those of the read and of its reverse complement, less any that lie within another.
import type { Integers, Symbols } from '@refrain/core';
import { checkInteger, integerArray, toBytes } from '@refrain/core/toolkit';
import type { Match } from '@refrain/r-index';
import { HitCursor, type Hits } from './hits.js';
import { differsInRna, type Search, type SearchOptions } from './search.js';

export interface MaximalMatchOptions extends Pick<SearchOptions, 'bothStrands'> {
  /** The shortest match to report: 1 by default. A longer one is quicker. */
  readonly minLength?: number;
  /** Also give up to this many places of each match, which need not be the first. */
  readonly positions?: number;
}

/** The super-maximal exact matches of a read: its parts [start, end), as columns. Both starts and ends increase. */
export interface ReadMatches {
  readonly length: number;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** How often each occurs, on the strands that were searched. */
  readonly counts: Float64Array;
  /** The places of each, if `positions` was given. */
  readonly hits?: readonly Hits[];
}

export interface StatisticsOptions extends Pick<SearchOptions, 'bothStrands'> {
  /** Also give one place of each match. */
  readonly positions?: boolean;
}

/** For each offset of a read, the longest match that starts there. */
export interface ReadStatistics {
  /** 0 at a letter that the collection lacks. */
  readonly lengths: Uint32Array;
  /** If `positions` was asked for: as in `Hits`, but by offset, and all 0 for an empty match. */
  readonly places?: { readonly documents: Uint32Array; readonly starts: Integers; readonly strands: Int8Array };
}

/** A match of one form of a read, with its part of the read as it was given. */
interface Stranded {
  readonly start: number;
  readonly end: number;
  readonly strand: 1 | -1;
  readonly count: number;
  readonly match: () => Match;
}

/** Matches reads against a collection. */
export class ReadSearch {
  constructor(private readonly search: Search) {}

  maximalMatches(read: string | Uint8Array, options: MaximalMatchOptions): ReadMatches {
    const { minLength = 1, positions } = options;
    checkInteger('minLength', minLength, 1);
    if (positions !== undefined) checkInteger('positions', positions);
    const groups = this.groupsOf(toBytes('read', read), minLength, options);
    const { length } = groups;
    const matches = {
      length,
      starts: new Uint32Array(length),
      ends: new Uint32Array(length),
      counts: new Float64Array(length),
    };
    for (let i = 0; i < length; i++) {
      matches.starts[i] = groups[i][0].start;
      matches.ends[i] = groups[i][0].end;
      for (let form = 0; form < groups[i].length; form++) matches.counts[i] += groups[i][form].count;
    }
    return positions === undefined
      ? matches
      : { ...matches, hits: groups.map((group) => this.hitsOf(group, positions)) };
  }

  statistics(read: string | Uint8Array, options: StatisticsOptions): ReadStatistics {
    const bytes = toBytes('read', read);
    const groups = this.groupsOf(bytes, 1, options);
    const lengths = new Uint32Array(bytes.length);
    const placed = options.positions ? bytes.length : 0;
    const documents = new Uint32Array(placed);
    const starts = integerArray(placed, this.search.parts.index.length);
    const strands = new Int8Array(placed);
    for (const [i, group] of groups.entries()) {
      const { start, end } = group[0];
      const stop = Math.min(end, groups[i + 1]?.[0].start ?? end);
      for (let offset = start; offset < stop; offset++) lengths[offset] = end - offset;
      if (!options.positions) continue;
      const hit = this.hitsOf(group, 1);
      documents.fill(hit.documents[0], start, stop);
      strands.fill(hit.strands[0], start, stop);
      // On the minus strand, a match that starts later in the read ends sooner in the document.
      for (let offset = start; offset < stop; offset++)
        starts[offset] = hit.starts[0] + (hit.strands[0] > 0 ? offset - start : 0);
    }
    return options.positions ? { lengths, places: { documents, starts, strands } } : { lengths };
  }

  /** The maximal matches from left to right, each as the forms of the read that have it, the plus strand's first. */
  private groupsOf(read: Uint8Array, minLength: number, options: SearchOptions): Stranded[][] {
    const forms = this.search.formsOf(read, options);
    const whole = read.length >= minLength && forms.length > 1 ? this.wholeMatches(forms) : [];
    return whole.length > 0 ? [whole] : this.partMatches(forms, minLength);
  }

  /**
   * The forms that occur whole, as most short reads do on one strand. All other matches lie within those, which spares
   * ruling out the other strands part by part.
   */
  private wholeMatches(forms: readonly Symbols[]): Stranded[] {
    const whole: Stranded[] = [];
    for (let form = 0; form < forms.length; form++) {
      const found = this.search.parts.index.search(forms[form]);
      if (found.count === 0) continue;
      whole.push({ start: 0, end: found.length, strand: form === 0 ? 1 : -1, count: found.count, match: () => found });
    }
    return whole;
  }

  private partMatches(forms: readonly Symbols[], minLength: number): Stranded[][] {
    const [read] = forms;
    const all: Stranded[] = [];
    for (let form = 0; form < forms.length; form++) {
      const columns = this.search.parts.index.maximalMatches(forms[form], { minLength });
      for (let index = 0; index < columns.length; index++) {
        const start = form === 0 ? columns.starts[index] : read.length - columns.ends[index];
        const end = form === 0 ? columns.ends[index] : read.length - columns.starts[index];
        all.push({
          start,
          end,
          strand: form === 0 ? 1 : -1,
          count: columns.counts[index],
          match: () => columns.match(index),
        });
      }
    }
    const groups: Stranded[][] = [];
    for (const match of all.sort((a, b) => a.start - b.start || b.end - a.end)) {
      const last = groups.at(-1)?.at(-1);
      if (!last || match.end > last.end) groups.push([match]);
      else if (match.start === last.start && match.end === last.end) {
        const isAnother = match.strand !== last.strand || differsInRna(read.subarray(match.start, match.end));
        if (isAnother) groups[groups.length - 1].push(match);
      }
    }
    return groups;
  }

  private hitsOf(group: readonly Stranded[], limit: number): Hits {
    const sources = group.map(({ strand, match }) => ({ strand, match: match(), mismatches: 0 }));
    return new HitCursor(this.search.finder, sources, limit).take();
  }
}
