import { Argument } from 'commander';
import { callerPath } from './options.js';
import { TextFile } from './workload/text-file.js';

/** What a suite's arguments stand for. Each gives one table. */
export interface Sources<Source> {
  argument: Argument;
  /** @throws Error if the word stands for nothing that can be measured. */
  parse(word: string): Source;
  label(source: Source): string;
}

/** Files that the user brings. */
export const TEXT_FILES: Sources<TextFile> = {
  argument: new Argument('<file...>', 'texts, taken as bytes'),
  parse: (word) => new TextFile(callerPath(word)),
  label: (text) => text.path,
};

const MIN_SIZE = 2 ** 12;
const MAX_SIZE = 2 ** 31;

/** Sizes of inputs that a suite makes itself, written as `1000000` or `2^20`. */
export function sizes(unit: string, defaults: readonly string[]): Sources<number> {
  return {
    argument: new Argument('[size...]', `numbers of ${unit}, such as 1000000 or 2^20`).default(
      defaults,
      defaults.join(' '),
    ),
    parse(word) {
      const [, power, digits] = /^(2\^)?(\d+)$/.exec(word) ?? [];
      const size = power ? 2 ** Number(digits) : Number(digits);
      if (size >= MIN_SIZE && size <= MAX_SIZE) return size;
      throw new RangeError(`${word} is not a size from ${formatSize(MIN_SIZE)} to ${formatSize(MAX_SIZE)}`);
    },
    label: (size) => `${formatSize(size)} ${unit}`,
  };
}

function formatSize(size: number): string {
  const exponent = Math.round(Math.log2(size));
  return 2 ** exponent === size ? `2^${exponent}` : size.toLocaleString('en-US');
}
