// Searching as the user types. One query is with the worker at a time, and of those typed meanwhile only the last follows.
import { formatCount, formatNumber } from '@refrain/collection/report';
import { type Found, HITS_PER_PAGE, type Query } from '../protocol.js';
import { button, byId, type Child, h, setAvailable } from './dom.js';
import { explained } from './failures.js';
import { drawHits } from './hit-list.js';
import { drawMap } from './hit-map.js';
import type { OpenIndex } from './loader.js';

/** The hits that are located between two keystrokes, and those that are on request, at about 13 bytes each. */
const USUAL_LIMIT = 200_000;
const HIGH_LIMIT = 20_000_000;

export class Search {
  private readonly pattern = byId<HTMLInputElement>('pattern');
  private readonly bothStrands = byId<HTMLInputElement>('both-strands');
  private readonly mismatches = byId<HTMLSelectElement>('mismatches');
  private index: OpenIndex | undefined;
  private limit = USUAL_LIMIT;
  private firstHit = 0;
  private located = 0;
  private state: 'idle' | 'searching' | 'outdated' = 'idle';

  constructor() {
    byId('query').addEventListener('input', () => this.start(USUAL_LIMIT));
    byId('earlier-hits').addEventListener('click', () => this.turnTo(Math.max(0, this.firstHit - HITS_PER_PAGE)));
    byId('later-hits').addEventListener('click', () => this.turnTo(this.firstHit + HITS_PER_PAGE));
  }

  use(index: OpenIndex): void {
    const { suggestions } = index.source;
    if (index.source !== this.index?.source) {
      const wasSuggested = this.index?.source.suggestions.some(({ pattern }) => pattern === this.pattern.value);
      if (wasSuggested || suggestions.length > 0) this.pattern.value = suggestions[0]?.pattern ?? '';
      this.bothStrands.checked = false;
      this.mismatches.value = '0';
      // A sample opens by itself, and a long build may end while the user is busy with the lesson.
      if (!index.source.isSample && !byId('lesson').matches(':focus-within'))
        this.pattern.focus({ preventScroll: true });
    }
    this.index = index;
    this.state = 'idle';
    byId('strands').hidden = !index.holdsSequences;
    this.pattern.placeholder = index.holdsSequences ? 'Type or paste a sequence' : 'Type any text. Case matters';
    const offers = suggestions.map(({ label, pattern }) => button({ class: 'link' }, () => this.enter(pattern), label));
    byId('suggestions').replaceChildren(...(offers.length > 0 ? ['Try', ...offers] : []));
    this.show([]);
    this.start(USUAL_LIMIT);
  }

  private enter(pattern: string): void {
    this.pattern.value = pattern;
    this.start(USUAL_LIMIT);
  }

  private start(limit: number): void {
    this.limit = limit;
    this.firstHit = 0;
    this.located = 0;
    this.run();
  }

  private turnTo(firstHit: number): void {
    if (firstHit >= this.located) return;
    this.firstHit = firstHit;
    this.run();
  }

  private query({ holdsSequences }: OpenIndex): Query {
    const { value } = this.pattern;
    return {
      // A sequence that is pasted from several lines arrives with spaces.
      pattern: holdsSequences ? value.replace(/\s/g, '') : value,
      bothStrands: holdsSequences && this.bothStrands.checked,
      mismatches: Number(this.mismatches.value),
      limit: this.limit,
    };
  }

  private async run(): Promise<void> {
    const { index } = this;
    if (!index) return;
    if (this.state !== 'idle') {
      this.state = 'outdated';
      return;
    }
    const query = this.query(index);
    if (query.pattern === '') return this.show([h('span', { class: 'faint' }, 'Hits appear as you type.')]);
    this.state = 'searching';
    byId('results').setAttribute('aria-busy', 'true');
    const outcome = await index.engine.call('search', query, this.firstHit);
    const isOutdated = this.state !== 'searching';
    this.state = 'idle';
    if (isOutdated) return this.run();
    if ('failure' in outcome) return this.show([h('b', {}, 'No search: '), ...explained(outcome.failure)]);
    this.show(this.verdict(outcome.result, index), outcome.result);
  }

  private verdict({ count, located, documentsWithHits, milliseconds }: Found, { stats }: OpenIndex): Child[] {
    if (count === 0) return [h('b', {}, 'No hits.')];
    const hits = h('b', {}, formatCount(count, 'hit'));
    if (located === count) {
      const time = milliseconds < 1 ? 'under 1 ms' : `${formatNumber(Math.round(milliseconds))} ms`;
      const spread = ` in ${formatNumber(documentsWithHits)} of ${formatCount(stats.documents, 'document')}`;
      return [hits, spread, h('span', { class: 'faint' }, `, found in ${time}`)];
    }
    const locateMore = () => {
      byId('verdict').focus();
      this.start(HIGH_LIMIT);
    };
    const offer = count > HIGH_LIMIT ? `Locate ${formatNumber(HIGH_LIMIT)}` : 'Locate them all';
    const more = this.limit < HIGH_LIMIT ? [button({ class: 'link' }, locateMore, offer)] : [];
    return [hits, `. Only ${formatNumber(located)} are listed and mapped, and they are no fair sample. `, ...more];
  }

  private show(verdict: Child[], found?: Found): void {
    byId('results').setAttribute('aria-busy', 'false');
    byId('verdict').replaceChildren(...verdict);
    this.located = found?.located ?? 0;
    byId('found').hidden = this.located === 0;
    if (!found) return;
    const { firstHit, located } = this;
    const end = firstHit + found.page.length;
    drawHits(found.page);
    drawMap(found.bands, { start: firstHit, end }, (hit) => this.turnTo(hit));
    byId('hit-range').textContent = `${formatNumber(firstHit + 1)}–${formatNumber(end)} of ${formatNumber(located)}`;
    setAvailable(byId('earlier-hits'), firstHit > 0);
    setAvailable(byId('later-hits'), end < located);
  }
}
