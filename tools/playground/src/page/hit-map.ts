import { formatCount, formatNumber } from '@refrain/collection/report';
import type { Range } from '@refrain/core';
import type { Band } from '../protocol.js';
import { button, byId, h, setAvailable, shown, shownPlainly, svg } from './dom.js';

/** The opacity of a cell with next to no hits, which must still be seen. */
const MIN_OPACITY = 0.35;

const ARROWS: Readonly<Record<string, number | undefined>> = { ArrowUp: -1, ArrowDown: 1 };

function drawTrack(cells: Uint32Array, fullest: number): SVGElement {
  const marks = [...cells].flatMap((hits, x) => {
    const opacity = (MIN_OPACITY + ((1 - MIN_OPACITY) * hits) / fullest).toFixed(2);
    return hits > 0 ? [svg('rect', { x: String(x), width: '1', height: '1', opacity })] : [];
  });
  return svg('svg', { viewBox: `0 0 ${cells.length} 1`, preserveAspectRatio: 'none', 'aria-hidden': 'true' }, ...marks);
}

/**
 * Draws a row for each band, and marks those that hold the `listed` hits. `onPick` hears the first hit of a row that is
 * chosen. The rows are one stop for the tab key, and the arrow keys move among them.
 */
export function drawMap(bands: readonly Band[], listed: Range, onPick: (hit: number) => void): void {
  const map = byId('map');
  const focused = Array.from<Element | null>(map.children).indexOf(document.activeElement);
  const fullest = Math.max(...bands.flatMap(({ cells }) => [...cells]));
  const rows = bands.map(({ name, documents, hits, firstHit, cells }) => {
    const isListed = hits > 0 && firstHit < listed.end && listed.start < firstHit + hits;
    const others = documents > 1 ? ` and ${formatCount(documents - 1, 'other')}` : '';
    const row = button(
      {
        tabindex: '-1',
        'aria-current': String(isListed),
        title: `${shownPlainly(name)}${others}: ${formatCount(hits, 'hit')}`,
      },
      () => hits > 0 && onPick(firstHit),
      h(
        'span',
        { class: 'band' },
        h('bdi', {}, ...shown(name)),
        documents > 1 ? `+${formatNumber(documents - 1)}` : '',
      ),
      drawTrack(cells, fullest),
      h('span', { class: 'figure' }, formatNumber(hits)),
    );
    setAvailable(row, hits > 0);
    return row;
  });
  map.replaceChildren(...rows);
  map.style.setProperty('--digits', String(Math.max(...bands.map(({ hits }) => formatNumber(hits).length))));
  rows[Math.max(0, focused)]?.setAttribute('tabindex', '0');
  rows[focused]?.focus({ preventScroll: true });
  map.onkeydown = (event) => {
    const from = rows.indexOf(event.target as HTMLElement);
    const to = from + (ARROWS[event.key] ?? Number.NaN);
    if (!rows[to]) return;
    event.preventDefault();
    rows[from].tabIndex = -1;
    rows[to].tabIndex = 0;
    rows[to].focus();
  };

  const [most, least] = [Math.max, Math.min].map((pick) => pick(...bands.map(({ documents }) => documents)));
  const each = most === 1 ? 'a document' : `${least < most ? 'up to ' : ''}${formatCount(most, 'document')}`;
  byId('map-key').textContent = `Each row is ${each}, start to end. Pick one to list its hits.`;
}
