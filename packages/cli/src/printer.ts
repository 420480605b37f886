// What a query command does with its patterns. It is kept apart from where they come from and where the output goes,
// so that it runs alike on the main thread and on a worker.
import type { Pattern, Searchable } from '@refrain/collection';
import type { Printed } from './output.js';

/** Prints the answers to patterns. It yields whenever the output is `full`, and goes on once that has been emptied. */
export type Printer = (patterns: readonly Pattern[]) => Iterable<void>;

/** Makes a command's printer. `flags` are its options, which must be plain data to reach a worker. */
export type PrinterFor<Flags> = (collection: Searchable, output: Printed, flags: Flags) => Printer;

/** What stands for a pattern in the output. */
export function labelOf(pattern: Pattern): string | Uint8Array {
  return pattern.name ?? pattern.text;
}
