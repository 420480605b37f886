// Texts that a suite of builds makes itself, written as `random:60M`, and the files that may stand in their place.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { Argument } from 'commander';
import { type Sources, TEXT_FILES } from '../sources.js';
import { periodicDna, randomDna, syntheticDna } from './synthetic-dna.js';
import { TextFile } from './text-file.js';

type Generate = (length: number, seed: number) => Iterable<Uint8Array>;

const KINDS = new Map<string, Generate>([
  ['dna', syntheticDna],
  ['random', randomDna],
  ['periodic', periodicDna],
]);

const MULTIPLES: Readonly<Record<string, number>> = { '': 1, K: 1e3, M: 1e6, G: 1e9 };

/** A file, or a text that is yet to be written. */
export type TextSource = TextFile | { readonly word: string; readonly length: number; readonly generate: Generate };

export const FILES_OR_GENERATED: Sources<TextSource> = {
  argument: new Argument('<source...>', 'files, or generated DNA such as dna:1G, random:60M or periodic:60M'),
  parse(word) {
    const [, kind, digits, multiple] = /^(\w+):(\d{1,12})([KMG]?)$/.exec(word) ?? [];
    const generate = KINDS.get(kind);
    return generate ? { word, length: Number(digits) * MULTIPLES[multiple], generate } : TEXT_FILES.parse(word);
  },
  label: (source) => (source instanceof TextFile ? source.path : source.word),
};

/** The file of `source`. A generated text is written to `directory`, and named after its word. */
export function fileOf(source: TextSource, seed: number, directory: string): TextFile {
  if (source instanceof TextFile) return source;
  const path = join(directory, source.word.replace(':', '-'));
  appendFileSync(path, '');
  for (const chunk of source.generate(source.length, seed)) appendFileSync(path, chunk);
  return new TextFile(path);
}
