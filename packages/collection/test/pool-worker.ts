// The worker of threads.test.ts. Its job counts in shared memory for ever, or without that ends its thread.
// Asked to `describe`, it tells its engine and where its table of LF is.
import { serveQueries } from '../src/node/index.js';
import { PlainLocator } from './own-locator.js';

export default serveQueries(
  (collection, made) =>
    function* () {
      if (made === 'describe') {
        const { buffer } = collection.toRecord().fields.index.parts.bwt.toRecord().fields.lf.cells;
        yield [`${collection.engine} in a ${buffer.constructor.name}`];
        return;
      }
      if (!made) process.exit(3);
      for (;;) yield Atomics.add(made, 0, 1);
    },
  { parts: { locator: PlainLocator } },
);
