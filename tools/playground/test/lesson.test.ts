import fc from 'fast-check';
import { expect, it } from 'vitest';
import { END, lessonOf } from '../src/lesson.js';

it('gives the well-known transform of abracadabra', () => {
  const { rows, runs } = lessonOf('abracadabra', '');
  expect(rows.map(({ before }) => before || '$').join('')).toBe('ard$rcaaaabb');
  expect(rows.map(({ run }) => run).join('')).toBe('012345666677');
  expect(runs).toBe(8);
});

it('finds at each step the suffixes that start with the end of the pattern', () => {
  const words = (maxLength) => fc.array(fc.constantFrom('a', 'a', 'b', '$', '\0', '😀'), { maxLength });
  const property = fc.property(words(20), words(4), (text, pattern) => {
    const { rows, steps } = lessonOf(text.join(''), pattern.join(''));
    const suffixes = rows.map(({ position }) => text.slice(position).join(''));
    expect(suffixes).toEqual([...text.keys(), text.length].map((at) => text.slice(at).join('')).sort());
    expect(rows.map(({ before }) => before)).toEqual(rows.map(({ position }) => text[position - 1] ?? END));
    for (const [i, { start, end, sources }] of steps.entries()) {
      const matched = pattern.slice(-1 - i).join('');
      expect(suffixes.slice(start, end)).toEqual(suffixes.filter((suffix) => suffix.startsWith(matched)));
      expect(sources.map((row) => rows[row].position - 1)).toEqual(rows.slice(start, end).map((row) => row.position));
    }
    const absent = pattern.findLastIndex((_, at) => !text.join('').includes(pattern.slice(at).join('')));
    expect(steps.length).toBe(pattern.length - Math.max(0, absent));
  });
  fc.assert(property, { seed: 1 });
});
