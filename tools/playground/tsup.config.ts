import { program } from '../../tsup.base.js';

// These are the scripts that Node runs. The first of them bundles the page.
export default {
  ...program('src/scripts/assemble.ts', 'src/scripts/open.ts', 'src/scripts/screenshot.ts'),
  outDir: 'dist/scripts',
};
