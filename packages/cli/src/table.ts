import { asString, FIELD_ESCAPES, jsonString, visible } from './escape.js';
import { Printed } from './output.js';

const BACKSLASH = 0x5c;
const COMMA = 0x2c;

/** A string or bytes from the user, or a count or position. */
type Value = string | Uint8Array | number;

export interface TableOptions {
  readonly json?: boolean;
}

function ascii(text: string): Uint8Array {
  return Uint8Array.from(text, (letter) => letter.charCodeAt(0));
}

/** Prints rows as tab-separated lines or as JSON Lines. Cells that repeat can be prepared once, as bytes. */
export class Table {
  /** What stands before each column's value, and after the last. */
  private readonly leads: readonly Uint8Array[];
  private readonly close: Uint8Array;
  private readonly json: boolean;
  private readonly scratch = new Printed(false, 256);

  constructor(
    private readonly output: Printed,
    columns: readonly string[],
    { json = false }: TableOptions,
  ) {
    this.json = json;
    this.leads = columns.map((name, i) => ascii(json ? `${i === 0 ? '{' : ','}"${name}":` : i === 0 ? '' : '\t'));
    this.close = ascii(json ? '}\n' : '\n');
  }

  row(...values: Value[]): void {
    this.cells(0, values);
    this.endRow();
  }

  /** Prints `values` in the columns from `first` on. */
  cells(first: number, values: readonly Value[], to: Printed = this.output): void {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      to.bytes(this.leads[first + i]);
      if (typeof value === 'number') to.integer(value);
      else this.field(value, to);
    }
  }

  /** `cells` for a list of integers: joined by commas, or a JSON array. */
  integers(column: number, values: Uint32Array): void {
    const { output } = this;
    output.bytes(this.leads[column]);
    if (this.json) output.text('[');
    for (let i = 0; i < values.length; i++) {
      if (i > 0) output.byte(COMMA);
      output.integer(values[i]);
    }
    if (this.json) output.text(']');
  }

  /** A last column of records: a JSON array, or their number and then a field for each, with colons between its values. */
  records(column: number, records: readonly Record<string, string | number>[]): void {
    if (this.json) {
      this.output.bytes(this.leads[column]);
      this.output.text(jsonString(records));
      return;
    }
    this.cells(column, [records.length]);
    for (const record of records) this.cells(column, [Object.values(record).join(':')]);
  }

  /** The bytes that `cells` would print, up to the value in the column `next` or the row's end. They hold until the next call. */
  prepare(first: number, values: readonly Value[], next?: number | 'close'): Uint8Array {
    this.cells(first, values, this.scratch);
    if (next !== undefined) this.scratch.bytes(next === 'close' ? this.close : this.leads[next]);
    return this.scratch.take();
  }

  endRow(): void {
    this.output.bytes(this.close);
  }

  private field(value: string | Uint8Array, to: Printed): void {
    if (this.json) {
      to.text(jsonString(asString(value)));
    } else if (this.output.isTerminal) {
      to.text(visible(asString(value).replaceAll('\\', '\\\\')));
    } else if (typeof value !== 'string' || !to.plainText(value, FIELD_ESCAPES)) {
      const bytes = typeof value === 'string' ? Buffer.from(value) : value;
      for (let i = 0; i < bytes.length; i++) {
        const letter = FIELD_ESCAPES[bytes[i]];
        if (letter !== 0) to.byte(BACKSLASH);
        to.byte(letter || bytes[i]);
      }
    }
  }
}
