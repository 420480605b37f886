import { formatNumber } from '@refrain/collection/report';
import type { HitInContext } from '../protocol.js';
import { byId, h, shown, shownPlainly } from './dom.js';

function drawHit({ name, start, end, onMinusStrand, mismatches, before, match, after }: HitInContext): HTMLElement {
  const tags = [
    onMinusStrand && 'minus strand',
    mismatches > 0 && `${mismatches} mismatch${mismatches > 1 ? 'es' : ''}`,
  ];
  return h(
    'li',
    {},
    h(
      'div',
      { class: 'place' },
      h('bdi', { title: shownPlainly(name) }, ...shown(name)),
      h('span', { class: 'faint' }, `${formatNumber(start + 1)}–${formatNumber(end)}`),
      ...tags.flatMap((tag) => (tag ? [h('span', { class: 'tag' }, tag)] : [])),
    ),
    h(
      'div',
      { class: 'context' },
      h('span', {}, h('span', {}, ...shown(before))),
      h('mark', {}, ...shown(match)),
      h('span', {}, ...shown(after)),
    ),
  );
}

/** Lists hits with their matches in one column. Positions count from 1 and include the end, as `refrain extract` reads them. */
export function drawHits(hits: readonly HitInContext[]): void {
  byId('hits').replaceChildren(...hits.map(drawHit));
}
