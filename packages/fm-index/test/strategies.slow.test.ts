import { suffixTreeSuite, textIndexSuite } from '@refrain/testkit';
import { CompressedSuffixTree, FmIndex } from '../src/index.js';
import { VARIANTS } from './inputs.js';

for (const variant of VARIANTS) {
  const name = `${variant.strategy} at order ${variant.order}`;
  const options = { ...variant, sampling: 8 };
  textIndexSuite(name, { build: (text) => FmIndex.from(text, options), load: FmIndex.fromBytes, golden: [] });
  if (['blind', 'weiner', 'constant-access'].includes(variant.strategy)) continue;
  const build = (text) => CompressedSuffixTree.from(text, options);
  suffixTreeSuite(name, { build, load: CompressedSuffixTree.fromBytes, golden: [] });
}
