// Mutates FASTA and FASTQ, and compares every way of reading them with readers that take a whole file line by line.
import { InputError } from '@refrain/core';
import { createParser, HEAD_BYTES, parsePatternBlock, readPatternBlocks } from '@refrain/formats';
import { flattened, largestAllocation, type Random, raw, seededRandom, shown, upTo, utf16 } from '@refrain/testkit';
import { expect } from 'vitest';
import { readPatterns } from '../src/index.js';
import { built } from './support.js';

type Format = 'fasta' | 'fastq';

/** Each record as its name, header and letters; or the line of the first fault. */
type Reading = string[][] | number;

const RESIDUES = /^[!-=?-~]*$/;
const trimmed = (line: string) => line.replace(/^[ \t\v\f]+|[ \t\v\f]+$/g, '');
const recordOf = (line: string) => [trimmed(line.slice(1)).split(/[ \t\v\f]/)[0], line.slice(1), ''];

function linesOf(file: string): [line: string, number: number][] {
  const lines = file.split(/\r\n|\r|\n/).map((line) => trimmed(line.replace(/^([ \t\v\f]|\xef\xbb\xbf)+/, '')));
  return lines.flatMap((line, i) => (line ? [[line, i + 1]] : []));
}

function naiveFasta(file: string): Reading {
  const records = [];
  for (const [line, number] of linesOf(file)) {
    const letters = line.replace(/[ \t\v\f]/g, '');
    if (line[0] === ';') continue;
    if (line[0] === '>') records.push(recordOf(line));
    else if (line[0] === '@' || records.length === 0 || !RESIDUES.test(letters)) return number;
    else records.at(-1)[2] += letters;
  }
  return records;
}

function naiveFastq(file: string): Reading {
  const records = [];
  for (const lines = linesOf(file); lines.length > 0; ) {
    const [title, first] = lines.shift();
    if (title[0] === ';') continue;
    if (title[0] !== '@') return first;
    const record = recordOf(title);
    while (lines.length > 0 && lines[0][0][0] !== '+') {
      const [line, number] = lines.shift();
      if (line[0] === '@' || !RESIDUES.test(line)) return number;
      record[2] += line;
    }
    if (lines.length === 0) return first;
    const [plus, plusNumber] = lines.shift();
    if (plus !== '+' && plus.slice(1) !== record[1]) return plusNumber;
    for (let lacking = record[2].length; lacking > 0; ) {
      if (lines.length === 0) return first;
      const [line, number] = lines.shift();
      lacking -= line.length;
      if (lacking < 0 || !/^[!-~]*$/.test(line)) return number;
    }
    records.push(record);
  }
  return records;
}

const TOKENS = [
  ...'>@+; \t\v\n\n\r\0\x1a\x7f\x85\xa0\xffN',
  '\r\n',
  '\n>',
  '\n@',
  '\n+\n',
  '\n\xef\xbb\xbf',
  '\n\xef\xbb',
  '\xc3\xa9',
];

function soundFile(format: Format, random: Random): string {
  const word = (letters: string, length: number) =>
    upTo(length).reduce((all) => all + letters[random(letters.length)], '');
  const end = ['\n', '\n', '\r\n', '\r'][random(4)];
  const wrapped = (text: string) => text.match(new RegExp(`.{1,${random(2) ? 999 : 1 + random(20)}}`, 'g')) ?? [];
  const lines = upTo(1 + random(6)).flatMap((i) => {
    const header = `r${i}${word(' ab>@', random(5))}`;
    const letters = word('ACGTACGTNacgt*-', random(60));
    if (format === 'fasta') return [`>${header}`, ...wrapped(letters)];
    return [
      `@${header}`,
      ...wrapped(letters),
      random(4) ? '+' : `+${header}`,
      ...wrapped(word('@+>;II!~', letters.length)),
    ];
  });
  return lines.join(end) + end;
}

function mutated(file: string, random: Random): string {
  const at = random(file.length + 1);
  const [before, after, span] = [file.slice(0, at), file.slice(at), random(2) ? 1 : random(40)];
  const token = TOKENS[random(TOKENS.length)];
  const lines = file.split('\n');
  return [
    () => before,
    () => before + token + after,
    () => before + token + after.slice(1),
    () => before + token.repeat(span) + after,
    () => before + String.fromCharCode(random(256)) + after.slice(1),
    () => before + after.slice(span),
    () => before + after.slice(0, span) + after,
    () => lines.toSpliced(random(lines.length), 1).join('\n'),
    () => lines.toSpliced(random(lines.length), 0, lines[random(lines.length)]).join('\n'),
  ][random(9)]();
}

/** `bytes` in chunks of random lengths and alignments, in one buffer that is overwritten each time. */
function* scattered(bytes: Uint8Array, random: Random): Generator<Uint8Array> {
  const most = [1, 3, 17, 200][random(4)];
  const buffer = Buffer.alloc(most + 4);
  for (let at = 0; at < bytes.length; ) {
    const piece = bytes.subarray(at, at + 1 + random(most));
    const offset = random(4);
    buffer.fill('>').set(piece, offset);
    yield buffer.subarray(offset, offset + piece.length);
    at += piece.length;
  }
}

function faultyLine(format: Format, error: unknown): number {
  if (!(error instanceof InputError) || error.code !== `BAD_${format.toUpperCase()}`) throw error;
  return Number(/^f:(\d+): /.exec(error.message)[1]);
}

function parsed(format: Format, chunks: Iterable<Uint8Array>): Reading {
  const records = [];
  const parser = createParser(format, 'f', {
    begin: (name, header) => records.push([shown(name), shown(header), '']),
    append(bytes, start, end) {
      records.at(-1)[2] += shown(bytes.subarray(start, end));
    },
  });
  try {
    for (const chunk of chunks) parser.push(chunk);
    parser.end();
  } catch (error) {
    return faultyLine(format, error);
  }
  return records;
}

/** A blank line that fills the head, which is joined to be looked at. The chunks after it arrive as they are cut. */
const LEAD = `${' '.repeat(HEAD_BYTES)}\n`;

function* behind(lead: Uint8Array, chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  yield lead;
  yield* chunks;
}

/** As a file of reads: on one thread, in UTF-16, and in the blocks that several threads parse apart. */
async function checkAsReads(format: Format, file: string, expected: Reading, random: Random): Promise<void> {
  const options = { name: 'f', format, allowEmpty: true };
  const letters = typeof expected === 'number' ? expected + 1 : expected.map((record) => record[2]);
  const textsOf = (patterns) => patterns.map(({ text }) => shown(text));
  const read = (input) => flattened(readPatterns(input, options)).then(textsOf, (error) => faultyLine(format, error));
  expect(await read(behind(raw(LEAD), scattered(raw(file), random)))).toEqual(letters);
  expect(
    await read(behind(utf16(`\ufeff${LEAD}`), scattered(utf16(file.replaceAll('\xef\xbb\xbf', '\ufeff')), random))),
  ).toEqual(letters);

  const found = [];
  const wanted = () => 1 + random(80);
  const input = behind(raw(LEAD), scattered(raw(file), random));
  for await (const block of readPatternBlocks(input, { ...options, blockBytes: wanted })) {
    const patterns = parsePatternBlock(block)?.patterns;
    if (!patterns) {
      // One parser takes over from here.
      if (Array.isArray(letters)) expect(found).toEqual(letters.slice(0, found.length));
      return;
    }
    found.push(...textsOf(patterns));
  }
  expect(found).toEqual(letters);
}

/** As an input whose format and encoding are told from its first bytes, which may be anything. */
async function checkAsInput(file: string, random: Random): Promise<void> {
  const outcome = (input) =>
    built({ f: input }).then(
      ({ collection, documents }) => ({ format: collection.format, texts: documents.map(([, text]) => text) }),
      (error) => {
        if (!(error instanceof InputError)) throw error;
        return { code: error.code, message: error.message };
      },
    );
  const whole = await outcome(raw(file));
  expect(await outcome(scattered(raw(file), random))).toEqual(whole);
  const naive = { fasta: naiveFasta, fastq: naiveFastq }[whole.format];
  if (naive) expect(whole.texts).toEqual(naive(file).map((record) => record[2]));
}

/** Tries `count` files, one for each seed from `firstSeed`. Returns how many of them were sound. */
export async function fuzzReader(format: Format, firstSeed: number, count: number): Promise<number> {
  let sound = 0;
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const random = seededRandom(seed);
    const file = upTo(random(4)).reduce((text) => mutated(text, random), soundFile(format, random));
    const expected = format === 'fasta' ? naiveFasta(file) : naiveFastq(file);
    try {
      const chunks = scattered(raw(file), random);
      const { result, bytes } = largestAllocation(() => parsed(format, chunks));
      expect(result).toEqual(expected);
      expect(bytes).toBeLessThanOrEqual(64 + 2 * file.length);
      if (seed % 10 === 0) await checkAsReads(format, file, expected, random);
      if (seed % 50 === 1) await checkAsInput(file, random);
    } catch (cause) {
      throw new Error(`seed ${seed} fails on ${JSON.stringify(file)}`, { cause });
    }
    if (Array.isArray(expected)) sound++;
  }
  return sound;
}
