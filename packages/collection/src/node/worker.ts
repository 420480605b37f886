// The module that a pool's threads run, unless it is given another.
import { serveQueries } from './threads/serve.js';

export default serveQueries();
