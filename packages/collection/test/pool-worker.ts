// The worker of threads.test.ts. Its job counts in shared memory for ever, or without that ends its thread.
import { serveQueries } from '../src/node/index.js';
import { PlainLocator } from './own-locator.js';

export default serveQueries(
  (_, made) =>
    function* () {
      if (!made) process.exit(3);
      for (;;) yield Atomics.add(made, 0, 1);
    },
  { parts: { locator: PlainLocator } },
);
