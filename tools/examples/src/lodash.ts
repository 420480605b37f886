import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const VERSIONS = ['4.0.0', '4.5.0', '4.10.0', '4.15.0', '4.17.0', '4.17.4', '4.17.5', '4.17.11', '4.17.15', '4.17.21'];

/** `lodash.js` in ten of its releases. */
export function lodashReleases(): { name: string; text: Buffer }[] {
  const { resolve } = createRequire(import.meta.url);
  return VERSIONS.map((version) => ({
    name: `lodash@${version}`,
    text: readFileSync(resolve(`lodash-${version}/lodash.js`)),
  }));
}
