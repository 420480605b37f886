import type { Range } from '../protocol/query-files.js';
import type { Random } from './random.js';
import type { TextFile } from './text-file.js';

const bytesOf = (letters: string): Set<number> => new Set(new TextEncoder().encode(letters));

const DNA_BYTES = bytesOf('ACGTNacgtn\r\n');
const NOT_IN_DNA_PATTERNS = bytesOf('Nn\r\n');
const DNA_PROBE_BYTES = 1 << 20;
const DNA_SHARE = 0.9;
const TRIES_A_PATTERN = 20;

/** Whether nine tenths of the first MiB are bases, `N` or line ends. */
export function isDna(text: TextFile): boolean {
  const probe = text.read(0, DNA_PROBE_BYTES);
  return probe.filter((byte) => DNA_BYTES.has(byte)).length > DNA_SHARE * probe.length;
}

/** Ranges of one length at uniformly random places; none if the text is shorter than that. */
export function sampleRanges(text: TextFile, count: number, length: number, random: Random): Range[] {
  if (length > text.length) return [];
  return Array.from({ length: count }, () => {
    const start = random(text.length - length + 1);
    return [start, start + length];
  });
}

/**
 * Substrings from uniformly random places; in DNA, those without `N` or a line end.
 * Gives fewer than `count`, or none, where few places qualify.
 */
export function samplePatterns(text: TextFile, count: number, length: number, random: Random): Uint8Array[] {
  const dna = isDna(text);
  const patterns: Uint8Array[] = [];
  for (const [start, end] of sampleRanges(text, count * TRIES_A_PATTERN, length, random)) {
    const pattern = text.read(start, end);
    if (dna && pattern.some((byte) => NOT_IN_DNA_PATTERNS.has(byte))) continue;
    if (patterns.push(pattern) === count) break;
  }
  return patterns;
}
