// What the commands' arguments and options share.
import { InvalidArgumentError } from 'commander';

export const INDEX_HELP = 'an index that "refrain build" made';

/** Parses an option that may be given several times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Parses an option that is a count. */
export function wholeNumber(value: string): number {
  if (/^\d+$/.test(value) && Number.isSafeInteger(Number(value))) return Number(value);
  throw new InvalidArgumentError('It must be a whole number, 0 or more.');
}

/** The closing section of a help text. Each line is a command, without the word `refrain`. */
export function examples(...lines: string[]): string {
  return `\n${lines.length > 1 ? 'Examples' : 'Example'}:\n${lines.map((line) => `  refrain ${line}`).join('\n')}`;
}
