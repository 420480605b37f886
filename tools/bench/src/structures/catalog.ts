import type { Driver } from '../drivers.js';
import type { Format } from '../protocol/formats.js';
import type { Sources } from '../sources.js';
import type { Random } from '../workload/random.js';

interface Sized {
  readonly length: number;
}

interface Stored {
  readonly byteLength: number;
}

/** One of our structures. */
export interface Competitor<Data, Subject> {
  name: string;
  build(data: Data): Subject;
  /** The structures that it is measured beside, by the names that the catalog's driver takes as its argument. */
  peer?: string | string[];
}

/** Structures that are built on one input, and take turns on the same queries. */
export interface Contest<Source, Data, Subject> {
  input: string;
  make(source: Source, random: Random): Data;
  /** How many queries make a pass: enough that repeating them leaves a large structure out of cache. */
  queries: number;
  structures: readonly Competitor<Data, Subject>[];
}

/** One kind of query, which a number answers. */
export interface Question<Data, Queries, Subject> {
  /** The name of its task in the protocol, and of its column. */
  task: string;
  /** How many values make one query. One by default. */
  arity?: number;
  /** How many symbols make one query, where its time is given for one of them. */
  symbols?: number;
  /** Set where the answers may come in any order. */
  unordered?: boolean;
  /** Queries with their answers, found without any structure of ours. */
  draw(data: Data, count: number, random: Random): { queries: Queries; answers: ArrayLike<number> };
  /** Every structure takes the question by default. */
  takes?(subject: Subject): boolean;
  /** The timed loop. Each question has its own, so that the call in it sees one method, as a user's would. */
  answer(subject: Subject, queries: Queries, answers: Float64Array): void;
  /** The same in one call; nothing where the structure has no such method. */
  answerMany?(subject: Subject, queries: Queries): ArrayLike<number> | undefined;
}

/** All that is particular to a suite of structures. Both the benchmark and Refrain's peer process read it. */
export interface Catalog<
  Source = unknown,
  Data = unknown,
  Queries extends Sized = Sized,
  Subject extends Stored = Stored,
> {
  name: string;
  description: string;
  example: string;
  sources: Sources<Source>;
  /** What space and build time are divided by, and how many of them an input has. */
  unit: string;
  units(data: Data): number;
  /** The bits that a unit takes uncompressed. Space is then given as a share of that too. */
  plainBits?(data: Data): number;
  /** Figures of the input that stand in columns beside the space. */
  yardsticks?: readonly { heading: string; measure(data: Data): number }[];
  /** A part of our structures whose space gets a column of its own. */
  part?: { name: string; bytes(subject: Subject): number | undefined };
  formats: { data: Format<Data>; queries: Format<Queries> };
  driver?: Driver;
  buildRounds: number;
  contests: readonly Contest<Source, Data, Subject>[];
  questions: readonly Question<Data, Queries, Subject>[];
  /** A small source. Every structure is built on it and exercised before one is timed. */
  rehearsal: Source;
  /** Asks one random query of each kind. */
  exercise(subject: Subject, data: Data, random: Random): void;
}

/** The task that answers a question in one call. */
export function manyTask(task: string): string {
  return `${task}-many`;
}
