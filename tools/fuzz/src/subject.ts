import type { Stored, Structure, Symbols } from '@refrain/core';
import type { Draw } from './draw.js';

type Sized = Structure & { readonly length?: number };

/** One call, or a few that build on each other. An iterator that it gives is run to its end. */
export type Query<T> = (structure: T, draw: Draw) => unknown;

type MethodName<T> = { [Name in keyof T]: T[Name] extends (...parameters: never) => unknown ? Name : never }[keyof T];

/** A query for each public method, so the compiler notices one that is left out. */
export type Queries<T> = Record<Exclude<MethodName<T>, keyof Structure | symbol>, Query<T>> & Record<string, Query<T>>;

interface Description<T> {
  /** Sound structures of every variant. The golden files of the class are used as well. */
  samples(): T[];

  readonly queries: Queries<T>;
  /**
   * The queries whose time or memory may grow with `length` even in a sound structure. A few bytes can truly hold 2^50
   * symbols, so these are left out where a file claims to be very long.
   */
  readonly walks?: readonly ((keyof T & string) | 'toehold')[];
  /** What to take patterns and symbols from. */
  textOf?(sound: T): Symbols;
}

/** A public class, and how to fuzz it. */
export interface Subject extends Omit<Description<Sized>, 'walks'> {
  /** The name of the class, which is also its kind in a file. */
  readonly name: string;
  readonly walks?: readonly string[];
  open(bytes: Stored): Sized;
}

export function subject<T extends Sized>(
  type: { readonly name: string; fromBytes(bytes: Stored): T },
  description: Description<NoInfer<T>>,
): Subject {
  // A bundler puts an underscore before the name of a class that refers to itself.
  const name = type.name.replace(/^_/, '');
  return { ...(description as unknown as Description<Sized>), name, open: (bytes) => type.fromBytes(bytes) };
}
