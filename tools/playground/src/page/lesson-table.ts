// Draws the sorted suffixes and the BWT, and one step of a search as arrows from the BWT to the suffixes.
import { END, type Lesson, type Step } from '../lesson.js';
import { type Child, h, shown, svg } from './dom.js';

/** Characters of the lesson's text. Spaces are drawn, and the end is a `$` that looks unlike one that was typed. */
export function glyphs(characters: readonly string[]): Child[] {
  return characters.flatMap((character) =>
    character === END ? [h('i', { class: 'end' }, '$')] : shown(character === ' ' ? '␣' : character),
  );
}

/** The drawing is stretched over the rows, and each of them is one unit high. */
function drawArrows(rowCount: number, step: Step | undefined): SVGElement {
  const arrows = (step?.sources ?? []).map((source, i) => {
    const [from, to] = [source + 0.5, (step?.start ?? 0) + i + 0.5];
    return svg('path', { d: `M0 ${from} C5 ${from} 4 ${to} 9.6 ${to} m-1.2 -0.17 l1.2 0.17 l-1.2 0.17` });
  });
  return svg('svg', { viewBox: `0 0 10 ${rowCount}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' }, ...arrows);
}

/** The table once `taken` steps have been taken. */
export function drawTable({ characters, rows, steps }: Lesson, taken: number): HTMLElement {
  const step: Step | undefined = steps[taken - 1];
  const earlier = step && (steps[taken - 2] ?? { start: 0, end: rows.length });
  const arrows = h('td', { class: 'arrows', rowspan: String(rows.length) }, drawArrows(rows.length, step));
  const lines = rows.map(({ position, before, run }, row) => {
    const isMatch = step !== undefined && step.start <= row && row < step.end;
    const suffix = [...characters.slice(position), END];
    const matched = isMatch ? [h('mark', {}, ...glyphs(suffix.splice(0, taken)))] : [];
    const symbol = h(step?.sources.includes(row) ? 'b' : 'span', {}, ...glyphs([before]));
    return h(
      'tr',
      { 'data-match': isMatch, 'data-earlier': earlier && earlier.start <= row && row < earlier.end },
      h('th', { scope: 'row' }, String(row)),
      h('td', { class: 'symbol', 'data-run': run % 2 ? 'odd' : 'even' }, symbol),
      ...(row === 0 ? [arrows] : []),
      h('td', { class: 'suffix' }, ...matched, ...glyphs(suffix)),
      h('td', { class: 'position' }, String(position)),
    );
  });
  const heads = ['Row', 'BWT', '', 'Sorted suffixes', 'Starts at'].map((head) => h(head ? 'th' : 'td', {}, head));
  return h('table', {}, h('thead', {}, h('tr', {}, ...heads)), h('tbody', {}, ...lines));
}
