// Compares the built declarations of every published entry point with their reports in api/:
// `api.js [--update] [--root DIR]`.
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { ROOT, readPackages } from './workspace.js';

const { update = false, root = ROOT } = parseArgs({
  options: { update: { type: 'boolean' }, root: { type: 'string' } },
}).values;
const REPORTS = join(root, 'api');

const entries = readPackages(root).flatMap(({ name, manifest }) =>
  Object.entries(manifest.publishConfig?.exports ?? {}).map(([subpath, target]) => ({
    folder: join(root, 'packages', name),
    types: join(root, 'packages', name, target.import.types),
    report: `${(name + subpath.slice(1)).replaceAll('/', '.')}.api.md`,
  })),
);

const scratch = mkdtempSync(join(tmpdir(), 'refrain-api-'));
const compilerOptions = { strict: true, module: 'node16', target: 'es2022', types: [], skipLibCheck: true };
const IGNORED = { default: { logLevel: ExtractorLogLevel.None, addToApiReportFile: false } };

const configs = entries.map(({ folder, types, report }) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: entries.map((entry) => entry.types) } },
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder: REPORTS,
        reportTempFolder: scratch,
        // A type that an export refers to is part of the API, whether or not it is exported itself.
        includeForgottenExports: true,
      },
      // TypeDoc checks the doc comments.
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: IGNORED,
        tsdocMessageReporting: IGNORED,
      },
    },
  }),
);

mkdirSync(REPORTS, { recursive: true });
// One program for all entry points is several times as fast as one for each.
const compilerState = CompilerState.create(configs[0]);
const faults: string[] = [];
for (const [i, config] of configs.entries()) {
  const { errorCount, apiReportChanged } = Extractor.invoke(config, {
    compilerState,
    localBuild: update,
    printApiReportDiff: !update,
    messageCallback(message) {
      // Its other messages speak of its own version, and of a temporary folder.
      message.handled = message.logLevel !== ExtractorLogLevel.Error && message.messageId !== 'console-api-report-diff';
    },
  });
  if (errorCount > 0) faults.push(`${entries[i].types} has errors`);
  else if (apiReportChanged && update) console.log(`Wrote api/${entries[i].report}`);
  else if (apiReportChanged) faults.push(`api/${entries[i].report} is missing, or differs from the build`);
}
rmSync(scratch, { recursive: true });

for (const file of readdirSync(REPORTS).filter((name) => !entries.some(({ report }) => report === name))) {
  if (update) rmSync(join(REPORTS, file));
  else faults.push(`api/${file} is of an entry point that no package has`);
}

for (const fault of faults) console.error(fault);
if (faults.length > 0 && !update) console.error('If released programs keep working, record it with `pnpm api:update`.');
console.log(`Checked the public types of ${entries.length} entry points: ${faults.length} faults.`);
process.exitCode = faults.length > 0 ? 1 : 0;
