import { program } from '../../tsup.base.js';

// Each file stands alone, since those of the smoke test are copied out of the checkout.
export default { ...program('src/bundle.ts', 'src/check.ts', 'src/smoke/main.ts'), splitting: false };
