import { compileKernels } from '../../compile-kernels.js';
import { library } from '../../tsup.base.js';

await compileKernels(process.cwd());

export default library('src/index.ts', 'src/toolkit/index.ts');
