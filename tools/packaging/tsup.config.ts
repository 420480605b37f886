import { program } from '../../tsup.base.js';

// Each file stands alone, since those of the smoke test are copied out of the checkout.
const ENTRIES = ['api', 'bundle', 'check', 'pack', 'registry', 'smoke/main'].map((name) => `src/${name}.ts`);

export default { ...program(...ENTRIES), splitting: false };
