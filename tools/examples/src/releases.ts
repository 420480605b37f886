// Indexes ten releases of lodash, saves the index, opens it again and searches it: `pnpm example [PATTERN...]`.
import { Collection } from '@refrain/collection';
import { lodashReleases } from './lodash.js';

const DEFAULT_PATTERNS = ['function safeGet(', 'INVALID_TEMPL_VAR_ERROR_TEXT'];
const HITS_SHOWN = 5;
const CONTEXT_BYTES = 24;

const saved = Collection.from(lodashReleases()).toBytes();
const releases = Collection.fromBytes(saved);
const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;
console.log(`${releases.documentCount} releases, ${megabytes(releases.length)}, indexed in ${megabytes(saved.length)}`);

const asked = process.argv.slice(2).filter((pattern) => pattern !== '');
for (const pattern of asked.length > 0 ? asked : DEFAULT_PATTERNS) {
  console.log(`\n${JSON.stringify(pattern)} occurs ${releases.count(pattern)} times`);
  const hits = releases.locate(pattern, { limit: HITS_SHOWN });
  for (const [hit, document] of hits.documents.entries()) {
    const start = hits.starts[hit];
    const region = { document, start, end: start + Buffer.byteLength(pattern) };
    const { before, match, after } = releases.context(region, CONTEXT_BYTES);
    const excerpt = JSON.stringify(Buffer.concat([before, match, after]).toString());
    console.log(`  ${releases.name(document).padEnd(14)} ${String(start).padStart(6)}  ${excerpt}`);
  }
}
