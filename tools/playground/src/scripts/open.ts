// Prints the page's address and, for someone at a terminal, opens it in their browser.
import open from 'open';
import { PAGE } from './paths.js';

console.log(`The playground is one file, which any browser opens: ${PAGE.href}`);
// Where there is no browser to start, the address is answer enough.
if (process.stdout.isTTY) await open(PAGE.href).catch(() => undefined);
