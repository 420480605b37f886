/** A half-open range of text positions. */
export type Range = readonly [start: number, end: number];

const NEWLINE = 10;

/** The line `COUNT LENGTH`, then patterns of that one length with nothing between them. */
export function encodePatterns(patterns: readonly Uint8Array[]): Uint8Array {
  return Buffer.concat([Buffer.from(`${patterns.length} ${patterns[0]?.length ?? 0}\n`), ...patterns]);
}

/**
 * The patterns of a file as plain `Uint8Array`s.
 *
 * @throws SyntaxError if the header does not fit the file's size.
 */
export function decodePatterns(file: Uint8Array): Uint8Array[] {
  const start = file.indexOf(NEWLINE) + 1;
  const [count, length] = new TextDecoder().decode(file.subarray(0, start)).split(' ').map(Number);
  const body = new Uint8Array(file.subarray(start));
  if (count * length !== body.length) throw new SyntaxError("the pattern file's header does not fit its size");
  return Array.from({ length: count }, (_, query) => body.subarray(query * length, (query + 1) * length));
}

/** One line `START END` for each range. */
export function encodeRanges(ranges: readonly Range[]): string {
  return ranges.map(([start, end]) => `${start} ${end}\n`).join('');
}

/** The inverse of {@link encodeRanges}. */
export function decodeRanges(file: string): Range[] {
  return Array.from(file.matchAll(/^(\d+) (\d+)$/gm), ([, start, end]) => [Number(start), Number(end)]);
}
