import type { Failure } from '../protocol.js';
import { type Child, shown } from './dom.js';

const LONGEST_MESSAGE = 600;
const FETCH_AGAIN = 'Copy or download it again.';

/** The library's messages give the cause. These give the remedy, in terms of this page. */
const REMEDIES: Readonly<Record<string, string | undefined>> = {
  FOREIGN: 'An index file comes from “Save index” or “refrain build”, and must not be compressed.',
  WRONG_KIND: 'It must be an index of documents, from “Save index” or “refrain build”.',
  TRUNCATED: FETCH_AGAIN,
  DAMAGED: FETCH_AGAIN,
  BAD_GZIP: FETCH_AGAIN,
  NEWER_VERSION: 'Open it in the playground of a newer release.',
  INDEX_AMONG_FILES: 'Open one index by itself, or leave it out.',
  MIXED_FORMATS: 'Open them apart, or choose “each file as text” to index every file as it is.',
  BAD_FASTA: 'To index it as it is, choose “each file as text”.',
  BAD_FASTQ: 'To index it as it is, choose “each file as text”.',
  CANNOT_READ: 'It may have been moved or changed. Choose it again.',
  NO_STRANDS: 'Turn off “Both strands”.',
  OUT_OF_MEMORY: '“refrain build” can use more memory than a page, and its index opens here.',
};

/** A message of the library as a sentence. It may quote a user's text. */
export function sentence(message: string): Child[] {
  const cut = message.length > LONGEST_MESSAGE;
  return shown(cut ? `${message.slice(0, LONGEST_MESSAGE)}…` : `${message}.`);
}

export function explained({ message, code = '' }: Failure): Child[] {
  return [...sentence(message), ` ${REMEDIES[code] ?? ''}`];
}
