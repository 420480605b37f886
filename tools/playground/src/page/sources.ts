// The ways to say what is to be indexed: the file pickers, a drop anywhere on the page, and the samples.
import { formatCount } from '@refrain/collection/report';
import type { NamedFile } from '../protocol.js';
import { genomes, releases, type Source } from '../samples.js';
import { byId } from './dom.js';
import { droppedFiles, pickedFiles } from './files.js';
import type { Loader } from './loader.js';

function sourceOf(files: NamedFile[]): Source {
  const others = files.length > 1 ? ` and ${formatCount(files.length - 1, 'other file')}` : '';
  return { title: `${files[0]?.name ?? ''}${others}`, isSample: false, files, suggestions: [] };
}

function acceptDrops(loader: Loader): void {
  const showTarget = (isOver: boolean) => document.body.classList.toggle('dragging', isOver);
  const holdsFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    showTarget(true);
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? showTarget(false));
  addEventListener('drop', (event) => {
    if (!event.dataTransfer || !holdsFiles(event)) return;
    event.preventDefault();
    showTarget(false);
    scrollTo({ top: 0 });
    droppedFiles(event.dataTransfer).then(
      (files) => loader.load(sourceOf(files)),
      () => loader.fail({ message: 'the browser would not list that folder; try “Choose a folder”' }),
    );
  });
}

export function offerSources(loader: Loader): void {
  for (const kind of ['files', 'folder']) {
    const picker = byId<HTMLInputElement>(kind);
    byId(`choose-${kind}`).addEventListener('click', () => picker.click());
    picker.addEventListener('change', () => {
      loader.load(sourceOf(pickedFiles(picker.files)));
      // Otherwise, picking the same file again would be no change.
      picker.value = '';
    });
  }
  byId('sample-genomes').addEventListener('click', () => loader.load(genomes()));
  byId('sample-releases').addEventListener('click', () => loader.load(releases()));
  acceptDrops(loader);
}
