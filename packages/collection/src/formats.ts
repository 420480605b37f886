/** The ways in which an input is divided into documents. */
export const FORMATS = ['fasta', 'fastq', 'text', 'lines', 'bytes'] as const;

/**
 * What a document is: a record (`fasta`, `fastq`), a file (`text`, `bytes`) or a line (`lines`).
 * Records are sequences, and are searched without regard to letter case.
 */
export type Format = (typeof FORMATS)[number];

export function isSequenceFormat(format: Format): boolean {
  return format === 'fasta' || format === 'fastq';
}

/** Whether documents of this format are expected to be UTF-8. */
export function isTextFormat(format: Format): boolean {
  return format === 'text' || format === 'lines';
}
