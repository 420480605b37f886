import { indexBwtSuite } from '@refrain/testkit';
import { MoveBwt, Rlbwt } from '../src/index.js';
import { runsFor } from './naive.js';

indexBwtSuite('Rlbwt', { build: (text) => Rlbwt.from(runsFor(text)), load: Rlbwt.fromBytes });
indexBwtSuite('MoveBwt', { build: (text) => MoveBwt.from(runsFor(text)), load: MoveBwt.fromBytes });
