// One structure behind the peer protocol: `node refrain-structure.js SUITE STRUCTURE`.
import { CATALOGS } from '../structures/catalogs.js';
import { serve } from './serve.js';
import { exerciseAll, structurePeer } from './structure.js';

const [suite, structure] = process.argv.slice(2);
const catalog = CATALOGS.find(({ name }) => name === suite);
if (!catalog) throw new RangeError(`there is no suite of structures named ${suite}`);

exerciseAll(catalog);
await serve(structurePeer(catalog, structure));
