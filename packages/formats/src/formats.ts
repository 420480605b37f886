// The formats of documents, and how to tell FASTA and FASTQ from text.
import { decodeUtf8 } from '@refrain/core/toolkit';
import { HEAD_BYTES } from './chunk-reader.js';

/** The ways in which an input is divided into documents. */
export const FORMATS = ['fasta', 'fastq', 'text', 'lines', 'bytes'] as const;

/**
 * What a document is: a record (`fasta`, `fastq`), a file (`text`, `bytes`) or a line (`lines`).
 * Records are sequences, and are searched without regard to letter case.
 */
export type Format = (typeof FORMATS)[number];

/** Whether documents of this format are FASTA or FASTQ records. */
export function isSequenceFormat(format: Format): boolean {
  return format === 'fasta' || format === 'fastq';
}

/** The formats that a file's name or content can show. */
export type DetectedFormat = 'fasta' | 'fastq' | 'text';

const EXTENSIONS: readonly (readonly [DetectedFormat, RegExp])[] = [
  ['fasta', /\.(fa|fas|fasta|faa|ffn|fna|frn|fsa|mfa|mpfa)$/i],
  ['fastq', /\.(fq|fastq)$/i],
  // `.txt` is not here, as sequences are often saved under it.
  ['text', /\.(md|mdx|markdown|rst|adoc|tex|eml|diff|patch|html?|xml|json|ya?ml|toml|ini|csv|tsv|sam|css|scss|less)$/i],
  ['text', /\.([cm]?[jt]sx?|py|rb|pl|php|java|kt|scala|swift|[chmr]|cc|[ch]pp|cs|go|rs|jl|sh|bat|cmd|ps1|sql)$/i],
];

const RESIDUES = /^[A-Za-z*.-]+$/;

/**
 * The format that a file's extension stands for, if any. An extension of compression after it is passed over.
 *
 * @example
 * formatOfName('reads.fq.gz'); // 'fastq'
 */
export function formatOfName(name: string): DetectedFormat | undefined {
  const unpacked = name.replace(/\.(gz|gzip|bgz|bgzf|xz|zst|zstd|bz2|bzip2)$/i, '');
  return EXTENSIONS.find(([, extension]) => extension.test(unpacked))?.[0];
}

/** The byte that opens the first line of `head` that is neither blank nor a `;` comment, as a character. */
export function openingMark(head: Uint8Array): string {
  let inComment = false;
  for (const byte of head) {
    if (byte === 0x0a || byte === 0x0d) inComment = false;
    else if (byte === 0x3b) inComment = true;
    else if (byte > 0x20 && !inComment) return String.fromCharCode(byte);
  }
  return '';
}

function mostlyBases(lines: string[]): boolean {
  const letters = lines.join('').replace(/\s/g, '');
  return letters.length > 0 && letters.replace(/[ACGTUN-]/gi, '').length <= letters.length / 10;
}

function looksLikeFasta(lines: string[]): boolean {
  const sequence = lines.filter((line) => !line.startsWith('>'));
  if (sequence.length === 0) return lines.every((line) => /^>\w\S*$/.test(line));
  if (mostlyBases(sequence)) return true;
  // Protein is any letters, and so is a one-word answer to a quotation, which has a space after its mark.
  const quotes = lines[0].startsWith('> ') && sequence.some((line) => /[a-z]/.test(line));
  return !quotes && sequence.every((line) => RESIDUES.test(line));
}

function looksLikeFastq([title, ...lines]: string[], isWhole: boolean): boolean {
  const after = lines.findIndex((line) => !RESIDUES.test(line));
  if (after < 0) return !isWhole && mostlyBases(lines);
  if (lines[after] === '+' || lines[after] === `+${title.slice(1)}`) return true;
  return lines[after].startsWith('+') && mostlyBases(lines.slice(0, after));
}

/** The format of the text that opens with `head`, which is its first `HEAD_BYTES` or all of it. */
export function formatOfContent(head: Uint8Array): DetectedFormat {
  const mark = openingMark(head);
  if (mark !== '>' && mark !== '@') return 'text';
  const lines = decodeUtf8(head)
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith(';'));
  if (mark === '>') return looksLikeFasta(lines) ? 'fasta' : 'text';
  return looksLikeFastq(lines, head.length < HEAD_BYTES) ? 'fastq' : 'text';
}
