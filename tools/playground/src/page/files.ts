// Gathers the files that are picked or dropped. As in `refrain build`, a folder is read in order of name, without `.git`.
import type { NamedFile } from '../protocol.js';

const SKIPPED_FOLDER = '.git';

function inOrder(files: NamedFile[]): NamedFile[] {
  // Slashes are compared as the smallest character, which keeps a folder's files together.
  const keyed = files.map((file) => ({ file, key: file.name.replaceAll('/', '\0') }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ file }) => file);
}

export function pickedFiles(list: FileList | null): NamedFile[] {
  const files = Array.from(list ?? [], (contents) => ({
    name: contents.webkitRelativePath || contents.name,
    contents,
  }));
  return inOrder(files.filter(({ name }) => !name.split('/').includes(SKIPPED_FOLDER)));
}

/** A dropped file or folder, as browsers give it in one way or the other. */
type Dropped = FileSystemEntry | FileSystemHandle;
type FolderHandle = FileSystemDirectoryHandle & { values(): AsyncIterable<FileSystemHandle> };
type Item = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

async function* childrenOf(folder: Dropped): AsyncGenerator<Dropped> {
  if ('kind' in folder) return yield* (folder as FolderHandle).values();
  const reader = (folder as FileSystemDirectoryEntry).createReader();
  const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await next(); batch.length > 0; batch = await next()) yield* batch;
}

function fileOf(file: Dropped): Promise<File> {
  if ('kind' in file) return (file as FileSystemFileHandle).getFile();
  return new Promise((resolve, reject) => (file as FileSystemFileEntry).file(resolve, reject));
}

async function gather(dropped: Dropped, folder: string, files: NamedFile[]): Promise<void> {
  if (dropped.name === SKIPPED_FOLDER) return;
  const name = folder + dropped.name;
  if ('kind' in dropped ? dropped.kind === 'file' : dropped.isFile)
    files.push({ name, contents: await fileOf(dropped) });
  else for await (const child of childrenOf(dropped)) await gather(child, `${name}/`, files);
}

/** Call it while the drop is being handled: the transfer is emptied afterwards. */
export async function droppedFiles(transfer: DataTransfer): Promise<NamedFile[]> {
  const items: Item[] = Array.from(transfer.items);
  if (!items.some((item) => item.webkitGetAsEntry()?.isDirectory)) return pickedFiles(transfer.files);
  // Chromium cannot read an entry in a page that was opened from a file. Only Chromium has handles.
  const needsHandles = location.protocol === 'file:';
  const roots = items.map((item) => (needsHandles && item.getAsFileSystemHandle?.()) || item.webkitGetAsEntry());
  const files: NamedFile[] = [];
  for (const root of await Promise.all(roots)) if (root) await gather(root, '', files);
  return inOrder(files);
}
