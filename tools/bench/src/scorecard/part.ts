// What a part of the scorecard takes and gives.
import { BASELINE, type Table } from '../report.js';
import type { TextFile } from '../workload/text-file.js';

export interface ScorecardOptions {
  moveR?: string;
  moveRRlzsa?: string;
  libsais?: string;
  ropebwt3?: string;
  only: readonly string[];
  memoryLimit: string;
  rounds: number;
  seed: number;
}

/** A measure with its unit, our cost, and the cost and name of what it stands beside. */
export type Score = readonly [measure: string, ours: number | undefined, theirs: number | undefined, beside: string];

/** Runs one suite, unless it lacks its peer or does not apply to the text. */
export type Part = (text: TextFile, options: ScorecardOptions, directory: string) => Promise<Score[]>;

export const FEW_ROUNDS = 3;

/** The figures of our first row, and a way to set one of them beside that of the first peer. */
export function sides({ rows }: Table, beside = BASELINE) {
  const [ours, theirs] = [true, false].map((side) => rows.find((row) => row.ours === side)?.figures ?? {});
  const score = (measure: string, key: string, theirKey = key): Score => [measure, ours[key], theirs[theirKey], beside];
  return { ours, score };
}
