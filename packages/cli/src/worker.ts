// What the threads of `--threads` run: a command's printer, whose bytes go to the main thread as they are.
import { serveQueries } from '@refrain/collection/node';
import { countPrinter } from './commands/count.js';
import { docsPrinter } from './commands/docs.js';
import { locatePrinter } from './commands/locate.js';
import { memPrinter } from './commands/mem.js';
import { msPrinter } from './commands/ms.js';
import { Printed } from './output.js';
import type { PrinterFor } from './printer.js';
import { printerOf, type WorkerSettings } from './query.js';

const PRINTERS: Readonly<Record<string, PrinterFor<object>>> = {
  count: countPrinter,
  docs: docsPrinter,
  locate: locatePrinter,
  mem: memPrinter,
  ms: msPrinter,
};

export default serveQueries<WorkerSettings>((collection, { name, flags, isTerminal }) => {
  const output = new Printed(isTerminal);
  const print = printerOf(PRINTERS[name], name, flags)(collection, output, flags);
  return function* (patterns) {
    for (const _ of print(patterns)) yield output.take().slice();
    yield output.take().slice();
  };
});
