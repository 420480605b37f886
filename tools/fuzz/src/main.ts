import { Command, InvalidArgumentError } from 'commander';
import { Campaign } from './campaign.js';
import { saveFinding } from './findings.js';
import type { Subject } from './subject.js';
import { SUBJECTS } from './subjects/all.js';
import type { Fault } from './trial.js';

interface Options {
  readonly seed: number;
  readonly cases: number;
  readonly patience: number;
  readonly wasm: boolean;
  readonly save?: string;
}

/** Fuzzing a class stops after this many faults. */
const MAX_FAULTS = 12;

function count(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function addSubject(name: string, chosen: Subject[]): Subject[] {
  const found = SUBJECTS.find((subject) => subject.name === name);
  if (!found) throw new InvalidArgumentError(`It must be one of ${SUBJECTS.map(({ name }) => name).join(', ')}.`);
  return [...chosen, found];
}

/** The error, and the innermost calls that led to it. */
function describe({ during, error }: Fault): string {
  const calls = error.name === 'Hang' ? [] : (error.stack?.match(/(?<=^ +at )(new )?[\w.]+/gm) ?? []);
  return [`${during}: ${error.name}: ${error.message}`, calls.slice(0, 6).join(' < ')].join('\n    ').trimEnd();
}

/** Prints each new sort of fault, and gives the number of all. */
function fuzz(subject: Subject, { seed: first, cases, patience, wasm, save }: Options): number {
  const campaign = new Campaign(subject);
  const seen = new Set<string>();
  const totals = { refused: 0, answered: 0, faults: 0 };
  for (let seed = first; seed < first + cases && totals.faults < MAX_FAULTS; seed++) {
    const { outcome, ...forgery } = campaign.run(seed, { patience });
    totals[typeof outcome === 'string' ? outcome : 'faults']++;
    if (typeof outcome === 'string') continue;
    const fault = describe(outcome);
    const sort = fault.replace(/-?\d+/g, '');
    if (seen.has(sort)) continue;
    seen.add(sort);
    const command = `pnpm fuzz ${subject.name} --seed ${seed} --cases 1${wasm ? '' : ' --no-wasm'}`;
    console.log(`${command}\n    ${forgery.edits.join('; ')}\n    ${fault}`);
    if (save) saveFinding(save, subject.name, `${outcome.during}-${seed}`, forgery);
  }
  console.log(`${subject.name}: ${totals.refused} refused, ${totals.answered} answered, ${totals.faults} faults`);
  return totals.faults;
}

new Command('fuzz')
  .description('Forges stored structures under valid checksums, then opens and queries them.')
  .argument('[classes...]', 'the classes to fuzz; all by default', addSubject, [])
  .option('--seed <n>', 'the seed of the first case; each next case has the next', count, 1)
  .option('--cases <n>', 'how many files to forge for each class', count, 300)
  .option('--patience <ms>', 'the processor time after which a case is a hang', count, 3000)
  .option('--no-wasm', 'run the TypeScript fallbacks of the WebAssembly kernels')
  .option('--save <folder>', 'keep each finding there, as the tests read it')
  .action((chosen: Subject[], options: Options) => {
    if (!options.wasm) Reflect.deleteProperty(globalThis, 'WebAssembly');
    for (const subject of chosen.length > 0 ? chosen : SUBJECTS) if (fuzz(subject, options) > 0) process.exitCode = 1;
  })
  .parse();
