import { program } from '../../tsup.base.js';

export default {
  ...program(),
  entry: {
    main: 'src/main.ts',
    'refrain-analysis': 'src/refrain-peer/analysis-main.ts',
    'refrain-cold': 'src/refrain-peer/cold-main.ts',
    'refrain-construction': 'src/refrain-peer/construction-main.ts',
    'refrain-peer': 'src/refrain-peer/main.ts',
    'refrain-fm-index': 'src/refrain-peer/fm-index-main.ts',
    'refrain-open': 'src/refrain-peer/open-main.ts',
    'refrain-usage': 'src/refrain-peer/usage-main.ts',
    'refrain-write': 'src/refrain-peer/write-main.ts',
    'refrain-structure': 'src/refrain-peer/structure-main.ts',
  },
};
