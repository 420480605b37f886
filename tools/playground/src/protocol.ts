// What the page and its worker say to each other. A worker holds one index, and answers requests in order.
import type { CollectionStats, Format, Preset } from '@refrain/collection';
import type { Progress } from '@refrain/core';

export interface NamedFile {
  /** With its folders, if it came from one. */
  readonly name: string;
  readonly contents: Blob;
}

export interface Settings {
  readonly format: Format | 'auto';
  readonly preset: Preset | 'auto';
}

export interface Loaded {
  readonly stats: CollectionStats;
  readonly holdsSequences: boolean;
  /** Whether the index was built, rather than read from an index file. */
  readonly built: boolean;
  /** The first few of `noticeCount`. */
  readonly notices: readonly string[];
  readonly noticeCount: number;
}

export interface Query {
  readonly pattern: string;
  readonly bothStrands: boolean;
  readonly mismatches: number;
  /** All hits are counted, but no more than this are located. */
  readonly limit: number;
}

export const HITS_PER_PAGE = 12;

export interface HitInContext {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly onMinusStrand: boolean;
  readonly mismatches: number;
  readonly before: string;
  readonly match: string;
  readonly after: string;
}

/** Neighbouring documents, which share a row of the map. */
export interface Band {
  /** That of the first document. */
  readonly name: string;
  readonly documents: number;
  readonly hits: number;
  /** How many hits lie in the bands before. */
  readonly firstHit: number;
  /** The hits that start in each of equal stretches of a document. */
  readonly cells: Uint32Array;
}

export interface HitMap {
  readonly documentsWithHits: number;
  readonly bands: readonly Band[];
}

/** What a query finds. All but `count` is about the hits that were located. */
export interface Found extends HitMap {
  readonly count: number;
  readonly located: number;
  readonly milliseconds: number;
  readonly page: readonly HitInContext[];
}

export interface Methods {
  load(files: readonly NamedFile[], settings: Settings): Promise<Loaded>;
  /** The page starts with the hit that has `firstHit` before it. */
  search(query: Query, firstHit: number): Found;
  save(): Blob;
}

export interface Request {
  readonly method: keyof Methods;
  readonly parameters: readonly unknown[];
}

/** An error as it crosses to the page. Cloning the error itself would lose its code. */
export interface Failure {
  readonly message: string;
  readonly code?: string;
}

export type Reply = { readonly progress: Progress } | { readonly result: unknown } | { readonly failure: Failure };
