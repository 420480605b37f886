// What the commands' arguments and options share.
import { InvalidArgumentError, Option } from 'commander';

export const INDEX_HELP = 'an index that "refrain build" made';
export const FILE_HELP = 'any file, or - for standard input; nothing is unpacked or decoded';

/** Parses an option that may be given several times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** A parser of an option that is a whole number from `least` to `most`. */
export function numberWithin(least: number, most = Number.MAX_SAFE_INTEGER): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    const bounds = most === Number.MAX_SAFE_INTEGER ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number${bounds}.`);
  };
}

/** Parses an option that is a count. */
export const wholeNumber = numberWithin(0);

/** Parses an option that is a byte. */
export function byte(value: string): number {
  const number = /^(\d+|0x[\da-f]+)$/i.test(value) ? Number(value) : value.length === 1 ? value.charCodeAt(0) : 256;
  if (number < (value.length === 1 ? 128 : 256)) return number;
  throw new InvalidArgumentError('It must be a number from 0 to 255, or one ASCII character that is no digit.');
}

/** Parses an option that is an amount of memory. Its units are powers of 1,024. */
export function memorySize(value: string): number {
  if (value === 'none') return Number.POSITIVE_INFINITY;
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?([KMGT])(?:i?B)?$/i.exec(value) ?? [];
  const bytes = amount ? Math.round(Number(amount) * 1024 ** (1 + 'KMGT'.indexOf(unit.toUpperCase()))) : 0;
  if (bytes > 0 && Number.isSafeInteger(bytes)) return bytes;
  throw new InvalidArgumentError('It must be a size with its unit, such as 500M or 1.5G, or none.');
}

export function memoryLimitOption(): Option {
  const help = 'hold no more than this, such as 2G; none lifts all checks';
  return new Option('--memory-limit <size>', help).argParser(memorySize);
}

/** The closing section of a help text. Each line is a command, without the word `refrain`. */
export function examples(...lines: string[]): string {
  return `\n${lines.length > 1 ? 'Examples' : 'Example'}:\n${lines.map((line) => `  refrain ${line}`).join('\n')}`;
}
