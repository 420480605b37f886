import { describeValue } from '@refrain/core/toolkit';
import { Collection } from '../collection.js';
import { contentsOfStructure, type SaveOptions, writeFile } from './write-file.js';

/**
 * Saves a collection of any size as one file. It is written beside `path`, flushed to disk and renamed into place, so
 * `path` holds the old file or the new one, whole, whatever happens. Neither an error nor an interrupt leaves the
 * temporary file behind, and the next writer in that folder clears what SIGKILL has left. A link is followed, and a
 * file that is replaced hands on its permissions.
 *
 * @example
 * await saveCollection(Collection.from([{ name: 'a', text: 'GATTACA' }]), 'a.rfn', { force: true });
 *
 * @throws InputError: `OUTPUT_EXISTS` or `CANNOT_WRITE`.
 */
export async function saveCollection(collection: Collection, path: string, options: SaveOptions = {}): Promise<void> {
  if (!(collection instanceof Collection)) {
    throw new TypeError(`collection must be a Collection, but is ${describeValue(collection)}`);
  }
  await writeFile(contentsOfStructure(collection), path, options);
}
