import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Preset } from '@refrain/r-index';
import { Option } from 'commander';
import { bundled, type CommandLine, refrainCommand, timeCommand } from '../commands.js';
import { integerFrom, roundsOption, seedOption } from '../options.js';
import { indexRecords, presetsOption } from '../record-indexes.js';
import type { Column } from '../report.js';
import { median, turns } from '../rounds.js';
import { TEXT_FILES } from '../sources.js';
import type { Suite } from '../suite.js';
import { seededRandom } from '../workload/random.js';
import { samplePatterns } from '../workload/sampling.js';
import { SCAN_LENGTH, scanCounts } from '../workload/scan.js';
import type { TextFile } from '../workload/text-file.js';

const MAX_PATTERNS = 30_000;
const NEWLINE = 0x0a;

const COLUMNS: Column[] = [
  { key: 'file', heading: 'Into a file, ms' },
  { key: 'pipe', heading: 'Into a pipe, ms' },
];

interface Options {
  preset: readonly Preset[];
  lines: number;
  rounds: number;
  seed: number;
}

/** Writes substrings of `text` to `path`, one a line, until they occur `enough` times. */
function writePatterns(text: TextFile, enough: number, seed: number, path: string) {
  // A pattern file can hold no line end in a pattern, and skips a blank one.
  const drawn = samplePatterns(text, MAX_PATTERNS, SCAN_LENGTH, seededRandom(seed)).filter((pattern) =>
    /^[!-~][ -~]*[!-~]$/.test(Buffer.from(pattern).toString('latin1')),
  );
  const counts = scanCounts(text, drawn);
  let patterns = 0;
  let lines = 0;
  while (patterns < drawn.length && lines < enough) lines += counts[patterns++];
  writeFileSync(path, Buffer.concat(drawn.slice(0, patterns).flatMap((pattern) => [pattern, Buffer.of(NEWLINE)])));
  return { patterns, lines };
}

function countLines(bytes: Buffer): number {
  let lines = 0;
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) lines++;
  return lines;
}

/** A shell's pipe, as users have it. Node would give its child a socket. */
function intoPipe(line: CommandLine): CommandLine {
  return ['sh', '-c', '"$@" | cat > /dev/null', 'sh', ...line];
}

/** `refrain locate` of many hits as a whole command, beside a Node that starts and writes the same bytes from memory. */
export const bedSuite: Suite<Options> = {
  name: 'bed',
  description: 'wall time of refrain locate on an index of the lines of each file, beside Node writing the same bytes',
  example: 'genomes.txt',
  sources: TEXT_FILES,
  options: [
    presetsOption(['balanced']),
    new Option('--lines <number>', 'take patterns until they have this many hits')
      .argParser(integerFrom(1))
      .default(1e7),
    roundsOption('--rounds', 'runs of each command', 5),
    seedOption(),
  ],

  async measure(text, { preset: presets, lines, rounds, seed }, directory) {
    const [patterns, ready, output, timing] = ['patterns.txt', 'ready.bed', 'out.bed', 'ms'].map((name) =>
      join(directory, name),
    );
    const drawn = writePatterns(text, lines, seed, patterns);
    const locates = indexRecords(text, presets, directory).map((index) =>
      refrainCommand('locate', index, '-f', patterns),
    );
    timeCommand(locates[0], ready);
    const expected = readFileSync(ready);
    if (countLines(expected) !== drawn.lines) throw new Error('the hits are not those that a scan finds');

    const runners = [
      ...locates.map((line, i) => ({ name: `refrain locate, ${presets[i]}`, ours: true, line })),
      { name: 'Node, from a buffer', ours: false, line: bundled('refrain-write.js', ready, timing) },
    ].map((runner) => ({ ...runner, file: [] as number[], pipe: [] as number[] }));
    for (const { ours, line, file, pipe } of turns(runners, rounds)) {
      const counted = (wall: number) => (ours ? wall : Number(readFileSync(timing, 'utf8')));
      file.push(counted(timeCommand(line, output)));
      if (file.length === 1 && !readFileSync(output).equals(expected)) throw new Error('the hits differ');
      // A file that is emptied and written again would be sent to the disk when it is closed.
      rmSync(output);
      pipe.push(counted(timeCommand(intoPipe(line))));
    }
    const rows = runners.map(({ name, ours, file, pipe }) => {
      return { name, ours, figures: { file: median(file), pipe: median(pipe) } };
    });
    return { input: basename(text.path), facts: { ...drawn, bytes: statSync(ready).size }, columns: COLUMNS, rows };
  },
};
