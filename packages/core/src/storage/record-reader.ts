import { FormatError } from '../errors.js';
import { damaged, fromNewerRelease } from '../toolkit/refusals.js';
import type { Section } from './layout.js';

/** A field that has been read, but not yet checked. */
export type LoadedField = number | string | Section | RecordReader | readonly LoadedField[];

/** One stored structure's fields. Every getter checks what it returns, and throws a `FormatError` otherwise. */
export class RecordReader {
  /** Records come from `readRecord`. */
  constructor(
    readonly kind: string,
    readonly version: number,
    private readonly fields: ReadonlyMap<string, LoadedField>,
  ) {}

  /** Refuses any other kind of structure, and any version after `newestVersion`. */
  expect(kind: string, newestVersion: number): this {
    if (this.kind !== kind) {
      throw new FormatError('WRONG_KIND', `the data holds ${JSON.stringify(this.kind)}, not "${kind}"`);
    }
    if (this.version > newestVersion) {
      throw fromNewerRelease(`${kind} version ${this.version}; this release reads up to ${newestVersion}`);
    }
    return this;
  }

  /** The same fields as a record of another kind, for a structure that stores those of a part among its own. */
  as(kind: string, version: number): RecordReader {
    return new RecordReader(kind, version, this.fields);
  }

  /** Refuses the record as damaged unless `holds`. */
  check(holds: boolean, what: string): void {
    if (!holds) throw damaged(`${this.kind} has invalid ${what}`);
  }

  has(name: string): boolean {
    return this.fields.has(name);
  }

  /** An integer from `min` to `max`, both included. */
  integer(name: string, min = 0, max = Number.MAX_SAFE_INTEGER): number {
    const value = this.fields.get(name) as number;
    this.check(Number.isInteger(value) && value >= min && value <= max, name);
    return value;
  }

  string(name: string): string {
    const value = this.fields.get(name);
    this.check(typeof value === 'string', name);
    return value as string;
  }

  /** A section of the given type and, if that is given, length. */
  array<T extends Section>(name: string, type: new (length: number) => T, length?: number): T {
    const value = this.fields.get(name);
    this.check(value instanceof type && (length === undefined || value.length === length), name);
    return value as T;
  }

  /** A nested structure, to hand to its class's `fromRecord`. */
  record(name: string): RecordReader {
    const value = this.fields.get(name);
    this.check(value instanceof RecordReader, name);
    return value as RecordReader;
  }

  /** A list of nested structures. */
  records(name: string): readonly RecordReader[] {
    const value = this.fields.get(name);
    this.check(Array.isArray(value) && value.every((item) => item instanceof RecordReader), name);
    return value as readonly RecordReader[];
  }
}
