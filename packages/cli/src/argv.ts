// Arguments that are not UTF-8, as `*.fa` gives in a folder from an older system. Node has U+FFFD for their bad bytes,
// by which no file is found. Linux, the one system that has such names, keeps the bytes.
import { existsSync, readFileSync } from 'node:fs';
import { pathFromBytes } from '@refrain/collection/node';
import type { Command } from 'commander';

const COMMAND_LINE = '/proc/self/cmdline';

/** The arguments that are no paths. They stay as Node decodes them, which is how names are stored. */
const TEXTS = ['pattern', 'region'];

function exactly(given: readonly string[]): readonly string[] {
  if (!given.some((word) => word.includes('\ufffd')) || !existsSync(COMMAND_LINE)) return given;
  const words = readFileSync(COMMAND_LINE, 'latin1').split('\0');
  const stored = words.slice(-given.length - 1, -1).map((word) => Buffer.from(word, 'latin1'));
  return given.every((word, i) => word === stored[i]?.toString()) ? stored.map(pathFromBytes) : given;
}

/** Runs `program` on the arguments of this process. */
export function runOnArguments(program: Command): Promise<Command> {
  const given = process.argv.slice(2);
  const exact = exactly(given);
  if (exact !== given) {
    const decoded = new Map(exact.map((word, i) => [word, given[i]]));
    program.hook('preAction', (_, { registeredArguments, processedArgs }) => {
      const at = registeredArguments.findIndex((argument) => TEXTS.includes(argument.name()));
      if (at >= 0) processedArgs[at] = processedArgs[at].map((word: string) => decoded.get(word));
    });
  }
  return program.parseAsync(exact, { from: 'user' });
}
