// A reader joins the first chunks to look at them, so these tests go to the parsers themselves.
import { isUtf8 } from 'node:buffer';
import { chunkings, forAll, raw, seededRandom, shown } from '@refrain/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createParser, type Format, Utf8Check } from '../src/index.js';

/** Each document as its name, header and text; or the error's code and message. */
function parse(format: Format, chunks: Iterable<Uint8Array>): (string | undefined)[][] | string {
  const documents = [];
  const parser = createParser(format, 'f', {
    begin: (name, header) => documents.push([shown(name), header && shown(header), '']),
    append(bytes, start, end) {
      documents.at(-1)[2] += shown(bytes.subarray(start, end));
    },
  });
  try {
    for (const chunk of chunks) parser.push(chunk);
    parser.end();
  } catch (error) {
    return `${error.code} ${error.message}`;
  }
  return documents;
}

/** The result, which must be the same under every chunking. */
function parsed(format: Format, file: string) {
  const results = Array.from(chunkings(raw(file)), (chunks) => JSON.stringify(parse(format, chunks)));
  const whole = parse(format, file === '' ? [] : [raw(file)]);
  expect(results.filter((result) => result !== JSON.stringify(whole))).toEqual([]);
  return whole;
}

const word = (letters: string, minLength = 0) => fc.string({ unit: fc.constantFrom(...letters), minLength });
const records = fc.array(fc.tuple(word('ab|>@;\xe9', 1), fc.constantFrom('', ' x', '\ty  z'), word('ACGTnacg*-')), {
  maxLength: 4,
});

/** Writes records with random wrapping, line ends, blank lines, trailing blanks and comments. */
function untidy(format: Format, given: string[][], seed: number): string {
  const random = seededRandom(seed);
  const pick = (choices: string | string[]) => choices[random(choices.length)];
  const wrapped = (text: string) => text.match(new RegExp(`.{1,${1 + random(9)}}`, 'g')) ?? [];
  const lines = given.flatMap(([name, rest, text]) => {
    const comments = random(4) ? [] : ['; a > comment'];
    if (format === 'fasta') return [...comments, `>${name}${rest}`, ...comments, ...wrapped(text)];
    const qualities = text.replace(/./g, () => pick('@+>;I!~'));
    return [...comments, `@${name}${rest}`, ...wrapped(text), pick(['+', `+${name}${rest}`]), ...wrapped(qualities)];
  });
  const file = lines.map((line) => line + pick(['', '', ' ', '\t ']) + pick(['\n', '\r\n', '\r', '\n \n'])).join('');
  return random(2) ? file : file.replace(/[\r\n]+$/, '');
}

it.each(['fasta', 'fastq'] as const)('reads untidy %s under every chunking', (format) => {
  forAll(
    fc.tuple(records, fc.nat()),
    ([given, seed]) => {
      const expected = given.map(([name, rest, text]) => [name, name + rest, text]);
      expect(parsed(format, untidy(format, given, seed))).toEqual(expected);
    },
    100,
  );
});

it('reads lines under every chunking', () => {
  forAll(
    fc.string({ unit: fc.constantFrom(...'\n\r\t\x00\x8a\xff ', 'abcde'), maxLength: 40, size: 'max' }),
    (file) => {
      const lines = file.split(/\r\n|\r|\n/);
      if (lines.at(-1) === '') lines.pop();
      expect(parsed('lines', file)).toEqual(lines.map((line, i) => [`f:${i + 1}`, undefined, line]));
    },
  );
});

it.each(['fasta', 'fastq'] as const)('gives records or one typed error for any %s, however it is cut', (format) => {
  const unit = fc.constantFrom(...'>@+; \r\n\n\nI\x00', 'ACGTA');
  forAll(fc.string({ unit, maxLength: 16, size: 'max' }), (rest) => {
    const result = parsed(format, (format === 'fasta' ? '>' : '@') + rest);
    if (!Array.isArray(result)) expect(result).toMatch(new RegExp(`^BAD_${format.toUpperCase()} f:\\d+: `));
  });
});

it.each([
  ['fasta', '\nACGT\n', /:2: FASTA starts with a ">" header, not "A"/],
  ['fasta', '>a\r\nAC\r\nGT>b\r\n', /:3: ">" is inside a sequence/],
  ['fasta', '>a\nACGTAC\x7fGTACGT\n', /:2: .* the byte 0x7f/],
  ['fasta', '>a\nAC\n@b\nAC\n', /:3: .* as in FASTQ/],
  ['fastq', '>a\nAC\n', /:1: a FASTQ record starts with "@"/],
  ['fastq', '@a\nAC\n@b\n', /:3: .* no "\+" line/],
  ['fastq', '@a\nAC\n+b\nII\n', /:3: the "\+" line differs/],
  ['fastq', '@a\nAC\n+\nIII\n', /:4: .* not as many qualities/],
  ['fastq', '@a\nACG\n+\nII\n@b\nA\n+\nI\n', /:5: .* not as many qualities/],
  ['fastq', '@a\nAC\n+\nI I\n', /:4: qualities cannot hold a space/],
  ['fastq', '@a\nA C\n+\nII\n', /:2: a sequence cannot hold a space/],
  ['fastq', '@a\nA\n+\nI\n@b\nAC\n+\nI', /:5: the file is cut short: .* 1 of 2 qualities/],
  ['fastq', '@a\nAC', /:1: the file is cut short/],
] as const)('names the line and the cause in the %s %j', (format, file, message) => {
  expect(parsed(format, file)).toMatch(message);
});

it('tells UTF-8 as Node does, under every chunking', () => {
  const edges = [...'\x7f\x80\x8f\x90\x9f\xa0\xbf\xc1\xc2\xe0\xed\xf0\xf4\xf5'];
  const unit = fc.constantFrom(...edges, 'abcde', '\xe2\x82\xac', '\x80\x80', '\xf4\x8f\xbf\xbf', '\xed\xa0\x80');
  forAll(
    fc.string({ unit, minLength: 1, maxLength: 3 }).map(raw),
    (bytes) => {
      for (const chunks of chunkings(bytes)) {
        const check = new Utf8Check();
        for (const chunk of chunks) check.push(chunk);
        expect(check.valid).toBe(isUtf8(bytes));
      }
    },
    3000,
  );
});
