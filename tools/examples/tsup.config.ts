import { program } from '../../tsup.base.js';

export default program('src/releases.ts', 'src/suffix-trees.ts', 'src/tokens.ts');
