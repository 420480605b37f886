import { Option } from 'commander';
import { type Contestant, refrainStructure } from '../contestants.js';
import { compileDriver } from '../drivers.js';
import { log } from '../log.js';
import { driversOption, integerFrom, roundsOption, seedOption } from '../options.js';
import type { Column, Row } from '../report.js';
import type { Suite } from '../suite.js';
import { type Catalog, manyTask } from './catalog.js';
import { type ContestOptions, runContest } from './contest.js';

interface Options extends ContestOptions {
  structure: string[];
  input: string[];
  drivers: boolean;
}

/** The suite that measures a catalog: one table for each source, with a row for each structure on each input. */
export function structureSuite(catalog: Catalog): Suite<Options, unknown> {
  const { name, description, example, sources, contests, questions } = catalog;
  const structures = contests.flatMap((contest) => contest.structures.map((structure) => structure.name));
  const inputs = contests.map((contest) => contest.input);
  const tasks = questions.map((question) => question.task);
  return {
    name,
    description,
    example,
    sources,
    options: [
      choice('--structure <name...>', 'structures to measure, each with its peer', structures),
      choice('--input <name...>', 'inputs to measure on', inputs),
      choice('--only <query...>', 'queries to time', tasks),
      ...(catalog.driver ? [driversOption()] : []),
      roundsOption('--rounds', 'rounds of each query', 3),
      new Option('--build-rounds <number>', 'rounds of building')
        .argParser(integerFrom(1))
        .default(catalog.buildRounds),
      seedOption(),
    ],
    async measure(source, options, directory) {
      const rows: Row[] = [];
      const driver = options.drivers && catalog.driver ? compileDriver(catalog.driver) : [];
      for (const contest of contests.filter(({ input }) => options.input.includes(input))) {
        const chosen = contest.structures.filter((structure) => options.structure.includes(structure.name));
        if (chosen.length === 0) continue;
        log(`  ${contest.input}: ${chosen.map((structure) => structure.name).join(', ')}`);
        const peers = [...new Set(chosen.flatMap((structure) => structure.peer ?? []))];
        const contestants = [
          ...chosen.map((structure) => refrainStructure(name, structure.name)),
          ...driver.flatMap(({ command }) =>
            peers.map((peer): Contestant => ({ name: peer, ours: false, command: [...command, peer] })),
          ),
        ];
        for (const row of await runContest(catalog, contest, source, contestants, options, directory)) {
          const peer = chosen.find((structure) => structure.name === row.name)?.peer;
          rows.push({ ...row, input: contest.input, beside: [peer ?? []].flat() });
        }
      }
      if (rows.length === 0) throw new RangeError('none of these structures is measured on these inputs');
      return { input: sources.label(source), facts: { seed: options.seed }, columns: columnsOf(catalog), rows };
    },
  };
}

function choice(flags: string, description: string, names: readonly string[]): Option {
  const distinct = [...new Set(names)];
  return new Option(flags, description).choices(distinct).default(distinct, 'all');
}

function columnsOf({ unit, yardsticks = [], part, questions }: Catalog): Column[] {
  return [
    { key: 'bits', heading: `Bits a ${unit}` },
    { key: 'share', heading: '% of plain', noRatio: true },
    ...yardsticks.map(({ heading }) => ({ key: heading, heading, noRatio: true })),
    ...(part ? [{ key: 'part', heading: `${part.name} bits a ${unit}` }] : []),
    { key: 'build', heading: `Build ns a ${unit}` },
    ...questions.flatMap(({ task, answerMany }) => [
      { key: task, heading: task },
      ...(answerMany ? [{ key: manyTask(task), heading: `${task}Many`, fallback: task }] : []),
    ]),
  ];
}
