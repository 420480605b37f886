// Shorthands that the tests share.
import { shown } from '@refrain/testkit';
import { type BuilderOptions, type Collection, CollectionBuilder, type Input } from '../src/index.js';

/** Each document as its name and its text. */
export function contents(collection: Collection): [name: string, text: string][] {
  return Array.from({ length: collection.documentCount }, (_, i) => [collection.name(i), shown(collection.extract(i))]);
}

/** Builds from files in memory, and gives the codes of the notices too. */
export async function built(files: Record<string, Input>, options: BuilderOptions = {}) {
  const notices: string[] = [];
  const builder = new CollectionBuilder({ ...options, onNotice: ({ code }) => notices.push(code) });
  for (const [name, input] of Object.entries(files)) await builder.read(name, input);
  const collection = builder.finish();
  return { collection, notices, documents: contents(collection) };
}
