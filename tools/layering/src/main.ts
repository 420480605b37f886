// Checks the workspace in the current folder: `node tools/layering/dist/main.js`.
import { findFaults } from './rules.js';
import { readWorkspace } from './workspace.js';

const workspace = readWorkspace('.');
const faults = findFaults(workspace);
for (const fault of faults) console.error(fault);
console.log(`Checked the layering of ${workspace.packages.length} packages: ${faults.length} faults.`);
process.exitCode = faults.length > 0 ? 1 : 0;
