import { readInput } from '@refrain/collection/node';
import { InputError } from '@refrain/core';

/** A summary or a place, whose shape the library checks. */
export async function readJson<T>(path: string): Promise<T> {
  const chunks: Buffer[] = [];
  for await (const chunk of readInput(path)) chunks.push(Buffer.from(chunk));
  const text = Buffer.concat(chunks).toString();
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new InputError('BAD_SUMMARY', `${path} does not describe a shard: it is not JSON, or is cut short`, {
      cause,
    });
  }
}
