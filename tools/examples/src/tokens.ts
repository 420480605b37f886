// Indexes ten releases of lodash as a stream of token ids, and prints what follows some code:
// `node tools/examples/dist/tokens.js [CODE...]`.
import { createHash } from 'node:crypto';
import { lodashReleases } from './lodash.js';
import { NGramModel } from './tokens/next-tokens.js';

const DEFAULT_PROMPTS = ['typeof value ==', 'while (++index <'];
const TOKENS_SHOWN = 5;

const ids = new Map<string, number>();
const words = new Map<number, string>();

/** The ids are hashes, so that they lie scattered over all 32 bits. */
function idOf(word: string): number {
  let id = ids.get(word);
  if (id !== undefined) return id;
  for (id = createHash('sha256').update(word).digest().readUInt32LE(); words.has(id); ) id = (id + 1) >>> 0;
  ids.set(word, id);
  words.set(id, word);
  return id;
}

function tokenize(code: string): Uint32Array {
  return Uint32Array.from(code.match(/'\w*'|\w+|[-+=!<>&|]+|\S/g) ?? [], idOf);
}

const tokens = tokenize(
  lodashReleases()
    .map(({ text }) => text)
    .join('\n'),
);
const model = new NGramModel(tokens);
console.log(`${tokens.length} tokens, ${ids.size} distinct, indexed in ${model.index.byteLength} bytes`);

for (const prompt of process.argv.length > 2 ? process.argv.slice(2) : DEFAULT_PROMPTS) {
  console.log(`\nAfter ${JSON.stringify(prompt)}:`);
  for (const { token, count } of model.next(tokenize(prompt)).slice(0, TOKENS_SHOWN)) {
    console.log(`${String(count).padStart(7)}  ${words.get(token)}`);
  }
}
