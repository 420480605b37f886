import type { Symbols } from '@refrain/core';
import fc from 'fast-check';
import { type Random, seededRandom, shuffled, upTo } from './random.js';

export function bytesOf(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** `length` bytes below `alphabetSize`. */
export function randomText(length: number, alphabetSize: number, seed: number): Uint8Array {
  const random = seededRandom(seed);
  return new Uint8Array(length).map(() => random(alphabetSize));
}

/** `copies` copies of one random DNA string of `length` bases. Each base of each is redrawn with probability `rate`. */
export function mutatedCopies(length: number, copies: number, rate: number, seed: number): Uint8Array {
  const random = seededRandom(seed);
  const bases = bytesOf('ACGT');
  const original = new Uint8Array(length).map(() => bases[random(4)]);
  return new Uint8Array(length * copies).map((_, i) =>
    random(1e6) < rate * 1e6 ? bases[random(4)] : original[i % length],
  );
}

/** The first `length` letters of the Fibonacci word abaababa…. */
export function fibonacciWord(length: number): Uint8Array {
  let [shorter, longer] = ['a', 'ab'];
  while (longer.length < length) [shorter, longer] = [longer, longer + shorter];
  return bytesOf(longer.slice(0, length));
}

export function oneLetter(length: number, letter = 0x61): Uint8Array {
  return new Uint8Array(length).fill(letter);
}

/** All 256 bytes, `times` times over, in a new order each time. */
export function allBytes(times: number, seed: number): Uint8Array {
  const random = seededRandom(seed);
  return Uint8Array.from(upTo(times).flatMap(() => shuffled(upTo(256), random)));
}

export function concatenate(...pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** Named texts that every structure over a text or a sequence is tested on. */
export function sampleTexts(): [name: string, text: Symbols][] {
  const dna = mutatedCopies(200, 15, 0.01, 1);
  const random = seededRandom(2);
  const tokens = upTo(700).map(() => random(2 ** 32));
  return [
    ['the empty text', new Uint8Array(0)],
    ['one zero byte', new Uint8Array(1)],
    ['the text of NT Fig. 1', bytesOf('baababaabaabab')],
    ['one letter', oneLetter(700)],
    ['only the byte 255', oneLetter(300, 255)],
    ['a Fibonacci word', fibonacciWord(1597)],
    ['a short period', bytesOf('abc'.repeat(400))],
    ['random bits', randomText(2000, 2, 3)],
    ['random bytes', randomText(2000, 256, 4)],
    ['all 256 bytes', allBytes(4, 5)],
    ['mutated copies', dna],
    [
      'runs of N between copies',
      concatenate(dna.subarray(0, 400), oneLetter(500, 78), dna.subarray(0, 300), oneLetter(520, 78)),
    ],
    ['16-bit symbols', Uint16Array.from(dna, (base, i) => (i % 200 === 0 ? 65535 : base * 257))],
    ['32-bit symbols', Uint32Array.from(dna, (base) => [0, 2 ** 31, 2 ** 32 - 1, 7][(base % 7) & 3])],
    ['sparse token ids', Uint32Array.from(upTo(2500), (i) => tokens[random(10) === 0 ? random(700) : i % 700])],
  ];
}

/** Short texts, most over a tiny alphabet and many with repeats, for property tests. */
export const arbitraryText: fc.Arbitrary<Uint8Array> = fc
  .tuple(
    fc.constantFrom(1, 2, 3, 4, 256),
    fc.array(fc.uint8Array({ maxLength: 25 }), { minLength: 1, maxLength: 4 }),
    fc.array(fc.nat(3), { maxLength: 12 }),
  )
  .map(([size, pieces, picks]) =>
    concatenate(...picks.map((i) => pieces[i % pieces.length])).map((byte) => byte % size),
  );

/** The inputs of every suite over texts. */
export const textInputs = {
  cases: sampleTexts,
  arbitrary: arbitraryText,
  fixed: (): Symbols => mutatedCopies(60, 10, 0.02, 7),
};

/** Checks `holds` on `runs` values, the same ones every time. */
export function forAll<T>(arbitrary: fc.Arbitrary<T>, holds: (value: T) => void, runs = 200): void {
  fc.assert(
    fc.property(arbitrary, (value) => void holds(value)),
    { seed: 1, numRuns: runs },
  );
}

/** Patterns for `text`: parts of it, near misses, ones that run over its end, and ones with foreign symbols. */
export function samplePatterns(text: Symbols, count: number, random: Random): Symbols[] {
  const patterns: Symbols[] = [text.slice(0, 0), text.slice(), text.slice(-3), Uint32Array.of(...text.slice(-2), 0)];
  patterns.push(Uint32Array.of(0, ...text.slice(0, 2)), Uint32Array.of(...text.slice(-2), ...text.slice(0, 2)));
  patterns.push(Uint8Array.of(0), Uint8Array.of(36), Uint16Array.of(256), Uint32Array.of(2 ** 32 - 2));
  for (let i = 0; i < count && text.length > 0; i++) {
    const start = random(text.length);
    const pattern = text.slice(start, start + 1 + random(i % 2 ? 4 : 40));
    if (i % 3 === 0) pattern[random(pattern.length)] = text[random(text.length)];
    patterns.push(pattern);
  }
  return patterns;
}
