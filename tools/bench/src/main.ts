import { Command } from 'commander';
import { log } from './log.js';
import { CATALOGS } from './structures/catalogs.js';
import { structureSuite } from './structures/suite.js';
import { suiteCommand } from './suite.js';
import { analysesSuite } from './suites/analyses.js';
import { bedSuite } from './suites/bed.js';
import { buildSuite } from './suites/build.js';
import { buildThreadsSuite } from './suites/build-threads.js';
import { coldSuite } from './suites/cold.js';
import { constructionSuite } from './suites/construction.js';
import { countThreadsSuite } from './suites/count-threads.js';
import { fmIndexSuite } from './suites/fm-index.js';
import { growSuite } from './suites/grow.js';
import { mergeSuite } from './suites/merge.js';
import { openSuite } from './suites/open.js';
import { primersSuite } from './suites/primers.js';
import { readsSuite } from './suites/reads.js';
import { scorecardSuite } from './suites/scorecard.js';
import { startupSuite } from './suites/startup.js';
import { suffixArraySuite } from './suites/suffix-array.js';
import { textIndexSuite } from './suites/text-index.js';
import { threadsSuite } from './suites/threads.js';

try {
  const bench = new Command('bench')
    .description('Measures Refrain beside its peers, and prints figures and ratios.')
    .addCommand(suiteCommand(scorecardSuite))
    .addCommand(suiteCommand(textIndexSuite))
    .addCommand(suiteCommand(fmIndexSuite))
    .addCommand(suiteCommand(suffixArraySuite))
    .addCommand(suiteCommand(constructionSuite))
    .addCommand(suiteCommand(buildSuite))
    .addCommand(suiteCommand(mergeSuite))
    .addCommand(suiteCommand(growSuite))
    .addCommand(suiteCommand(analysesSuite))
    .addCommand(suiteCommand(readsSuite))
    .addCommand(suiteCommand(threadsSuite))
    .addCommand(suiteCommand(countThreadsSuite))
    .addCommand(suiteCommand(buildThreadsSuite))
    .addCommand(suiteCommand(primersSuite))
    .addCommand(suiteCommand(bedSuite))
    .addCommand(suiteCommand(openSuite))
    .addCommand(suiteCommand(coldSuite))
    .addCommand(suiteCommand(startupSuite));
  for (const catalog of CATALOGS) bench.addCommand(suiteCommand(structureSuite(catalog)));
  await bench.parseAsync();
} catch (error) {
  log(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
