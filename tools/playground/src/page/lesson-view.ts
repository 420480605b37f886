// The teaching view: its controls, and each step of the search in words.
import { formatCount } from '@refrain/collection/report';
import type { Range } from '@refrain/core';
import { type Lesson, lessonOf } from '../lesson.js';
import { button, byId, type Child, h, setAvailable } from './dom.js';
import { drawTable, glyphs } from './lesson-table.js';

function quoted(characters: readonly string[]): HTMLElement {
  return h('code', {}, ...glyphs(characters));
}

function rowsIn({ start, end }: Range): string {
  return end === start ? 'no row' : end === start + 1 ? `row ${start}` : `rows ${start}–${end - 1}`;
}

/** The end of the pattern that `taken` steps have matched. */
function matchedBy({ steps }: Lesson, taken: number): HTMLElement {
  const characters = steps.slice(0, taken).map(({ character }) => character);
  return quoted(characters.reverse());
}

function describeStep(lesson: Lesson, taken: number): Child[] {
  const { rows, steps } = lesson;
  if (taken === 0)
    return ['Nothing is matched yet, so every row is a candidate. The search reads the pattern backwards.'];
  const { character, smaller, sources, start, end } = steps[taken - 1];
  const letter = () => quoted([character]);
  const among = `In ${rowsIn(steps[taken - 2] ?? { start: 0, end: rows.length })}, the BWT holds `;
  if (start === end) return [among, 'no ', letter(), ', so the pattern does not occur.'];
  const first = start - smaller;
  const words: Child[] = [
    ...[among, letter(), ` ${sources.length === 1 ? 'once' : `${sources.length} times`}, `],
    ...[`with ${first || 'none'} higher up. Suffixes that start with `, letter(), ` begin at row ${smaller}, `],
    ...['in the same order. So ', matchedBy(lesson, taken), ` starts ${rowsIn({ start, end })}`],
    ` (${smaller} + ${first} = ${start}).`,
  ];
  if (taken < steps.length) return words;
  const positions = rows.slice(start, end).map(({ position }) => position);
  const verdict = `That is the whole pattern: ${formatCount(end - start, 'hit')}, at ${positions.sort((a, b) => a - b).join(', ')}.`;
  return [...words, ' ', h('b', {}, verdict)];
}

export class LessonView {
  private readonly text = byId<HTMLInputElement>('lesson-text');
  private readonly pattern = byId<HTMLInputElement>('lesson-pattern');
  private lesson = lessonOf('', '');
  private taken = 0;

  constructor() {
    byId('lesson-inputs').addEventListener('input', () => this.start());
    byId('step-back').addEventListener('click', () => this.show(this.taken - 1));
    byId('step-on').addEventListener('click', () => this.show(this.taken + 1));
    this.start();
  }

  private start(): void {
    const lesson = lessonOf(this.text.value, this.pattern.value);
    const { rows, runs, steps } = lesson;
    this.lesson = lesson;
    byId('lesson-runs').textContent = `${formatCount(rows.length, 'symbol')} in ${formatCount(runs, 'run')}`;
    const stops = [{ start: 0, end: rows.length }, ...steps].map((range, taken) => {
      const label = [taken === 0 ? 'Start' : matchedBy(lesson, taken), h('span', { class: 'faint' }, rowsIn(range))];
      return button({}, () => this.show(taken), ...label);
    });
    byId('steps').replaceChildren(...stops);
    this.show(Math.min(1, steps.length));
  }

  private show(taken: number): void {
    const { lesson } = this;
    if (taken < 0 || taken > lesson.steps.length) return;
    this.taken = taken;
    byId('lesson-table').replaceChildren(drawTable(lesson, taken));
    byId('step-words').replaceChildren(...describeStep(lesson, taken));
    for (const [i, stop] of Array.from(byId('steps').children).entries())
      stop.setAttribute('aria-current', String(i === taken));
    setAvailable(byId('step-back'), taken > 0);
    setAvailable(byId('step-on'), taken < lesson.steps.length);
  }
}
