// Makes a collection of the user's files: it opens an index file, and indexes any others.
import { Collection, CollectionBuilder } from '@refrain/collection';
import { FormatError, InputError, type Progress, readRecord } from '@refrain/core';
import type { Loaded, NamedFile, Settings } from '../protocol.js';
import { bytesOf, chunksOf, sourceOf } from './blobs.js';
import { gunzipped, isGzip } from './gunzip.js';

const MAGIC_BYTES = 8;
const MAX_NOTICES = 4;

type Outcome = Pick<Loaded, 'built' | 'notices' | 'noticeCount'> & { readonly collection: Collection };
type OnProgress = (progress: Progress) => void;

/** Runs `work`, and names the file in an error of the browser or of the stored format. */
async function onFile<T>({ name }: NamedFile, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof FormatError) throw new FormatError(error.code, `${name}: ${error.message}`);
    if (error instanceof DOMException) throw new InputError('CANNOT_READ', `${name} cannot be read`);
    throw error;
  }
}

/** Whether the file is called an index or opens like one, be it whole or not. */
async function isIndex({ name, contents }: NamedFile): Promise<boolean> {
  if (/\.rfn(\.gz)?$/i.test(name)) return true;
  if (contents.size < MAGIC_BYTES) return false;
  const opening = await bytesOf(contents, 0, MAGIC_BYTES);
  try {
    readRecord(opening);
    return true;
  } catch (error) {
    return !(error instanceof FormatError && error.code === 'FOREIGN');
  }
}

function open({ contents }: NamedFile, onProgress: OnProgress): Outcome {
  onProgress({ phase: 'opening', done: 0 });
  return { collection: Collection.fromBytes(sourceOf(contents)), built: false, notices: [], noticeCount: 0 };
}

async function build(files: readonly NamedFile[], settings: Settings, onProgress: OnProgress): Promise<Outcome> {
  const notices: string[] = [];
  let noticeCount = 0;
  const builder = new CollectionBuilder({
    ...settings,
    onProgress,
    onNotice({ message }) {
      if (noticeCount++ < MAX_NOTICES) notices.push(message);
    },
  });
  const total = files.reduce((sum, { contents }) => sum + contents.size, 0);
  let done = 0;
  for (const file of files) {
    await onFile(file, async () => {
      if (await isIndex(file)) throw new InputError('INDEX_AMONG_FILES', `${file.name} is an index, but is not alone`);
      const stored = chunksOf(file.contents, (length) => {
        done += length;
        onProgress({ phase: 'reading', done, total });
      });
      const isPacked = settings.format !== 'bytes' && (await isGzip(file.contents));
      await builder.read(file.name, isPacked ? gunzipped(file, stored) : stored);
    });
  }
  return { collection: builder.finish(), built: true, notices, noticeCount };
}

/** @throws InputError, FormatError or LimitError, with the name of the file that is at fault. */
export async function load(files: readonly NamedFile[], settings: Settings, onProgress: OnProgress): Promise<Outcome> {
  if (files.length === 0) throw new InputError('NO_FILES', 'there is no file in it');
  const [first] = files;
  const opens = files.length === 1 && (await onFile(first, () => isIndex(first)));
  return opens ? onFile(first, () => open(first, onProgress)) : build(files, settings, onProgress);
}
