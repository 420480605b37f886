// Genomes as the suites of commands need them: written as FASTA, and as the source of reads.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Random } from './random.js';

export const READ_LENGTH = 100;

/** One base in this many is misread, about as by a sequencer of short reads. */
const BASES_PER_ERROR = 200;
const TRIES_A_READ = 20;

/** Each base is as far from one end as its complement is from the other. */
const BASES = 'ACGT';

/** The bytes of a file, unpacked if its name ends in `.gz`. */
export function readUnpacked(path: string): Buffer {
  return path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path);
}

/** The sequences of a file that is FASTA or has one a line, in capitals. */
export function readGenomes(path: string): string[] {
  const text = readUnpacked(path).toString('latin1').toUpperCase();
  const records = text.split(text.startsWith('>') ? /^>.*/m : '\n');
  return records.map((record) => record.replace(/\s/g, '')).filter((sequence) => sequence !== '');
}

/** FASTA whose names are `prefix` and a number. */
export function asFasta(prefix: string, sequences: readonly string[]): string {
  return sequences.map((sequence, i) => `>${prefix}${i}\n${sequence}\n`).join('');
}

/**
 * Reads from uniformly random places of either strand that hold only A, C, G and T, with some bases replaced.
 * @throws Error if few places qualify.
 */
export function drawReads(genomes: readonly string[], count: number, random: Random): string[] {
  const text = genomes.join('\n');
  const misread = (base: number) => (random(BASES_PER_ERROR) === 0 ? (base + 1 + random(3)) % 4 : base);
  const reads: string[] = [];
  for (let tries = 0; reads.length < count; tries++) {
    if (tries === count * TRIES_A_READ) throw new Error(`the file has too few stretches of ${READ_LENGTH} bases`);
    const start = random(text.length);
    const forward = Array.from(text.slice(start, start + READ_LENGTH), (letter) => BASES.indexOf(letter));
    if (forward.length < READ_LENGTH || forward.includes(-1)) continue;
    const strand = random(2) === 0 ? forward : forward.reverse().map((base) => 3 - base);
    reads.push(strand.map((base) => BASES[misread(base)]).join(''));
  }
  return reads;
}
