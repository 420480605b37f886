import fs from 'node:fs';
import { readRecord, type Symbols } from '@refrain/core';
import { type Forgery, forge } from './forge/forge.js';
import { Random } from './random.js';
import type { Subject } from './subject.js';
import { DNA } from './subjects/inputs.js';
import { type Effort, type Outcome, trial } from './trial.js';

export interface Sample {
  readonly bytes: Uint8Array;
  readonly text: Symbols;
}

export interface Case extends Forgery {
  readonly text: Symbols;
  readonly outcome: Outcome;
}

const PACKAGES = new URL('../../../packages/', import.meta.url);

let goldens: Map<string, Uint8Array[]> | undefined;

/** The golden files of every package, by kind. They bring in the earlier versions of each format. */
export function goldenFiles(): Map<string, Uint8Array[]> {
  if (goldens) return goldens;
  goldens = new Map();
  for (const name of fs.readdirSync(PACKAGES).sort()) {
    const folder = new URL(`${name}/test/golden/`, PACKAGES);
    for (const file of fs.existsSync(folder) ? fs.readdirSync(folder).sort() : []) {
      if (!file.endsWith('.rfn')) continue;
      const bytes = new Uint8Array(fs.readFileSync(new URL(file, folder)));
      const { kind } = readRecord(bytes);
      goldens.set(kind, [...(goldens.get(kind) ?? []), bytes]);
    }
  }
  return goldens;
}

/** The forgeries of one class, each named by a seed. */
export class Campaign {
  readonly samples: readonly Sample[];

  constructor(readonly subject: Subject) {
    const built = subject.samples().map((structure) => structure.toBytes());
    this.samples = [...built, ...(goldenFiles().get(subject.name) ?? [])].map((bytes) => ({
      bytes,
      text: subject.textOf?.(subject.open(bytes)) ?? DNA,
    }));
  }

  run(seed: number, effort: Effort): Case {
    const { subject, samples } = this;
    const random = new Random([seed, seed / 2 ** 32, ...Buffer.from(subject.name)]);
    const { bytes: original, text } = random.pick(samples);
    const donors = samples.map(({ bytes }) => bytes);
    const { bytes, edits } = forge(original, donors, random);
    return { bytes, edits, text, outcome: trial(subject, bytes, text, effort) };
  }
}
