import { program } from '../../tsup.base.js';

// One CommonJS file with the layers inside starts far sooner than a chain of ES modules, and most commands are over
// in the time that loading takes. The package's `type` is what makes this file `main.js`.
export default { ...program('src/main.ts'), format: ['cjs'], noExternal: [/^@refrain\//] };
