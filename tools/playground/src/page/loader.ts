// Builds or opens an index in a new engine, and shows how that goes. The index in use is not touched until it has worked.
import { formatCount } from '@refrain/collection/report';
import type { Progress } from '@refrain/core';
import type { Failure, Loaded, Settings } from '../protocol.js';
import type { Source } from '../samples.js';
import { byId, h, shown } from './dom.js';
import { Engine } from './engine.js';
import { explained, sentence } from './failures.js';

export interface OpenIndex extends Loaded {
  readonly source: Source;
  readonly settings: Settings;
  readonly engine: Engine;
  readonly seconds: number;
}

export class Loader {
  private readonly format = byId<HTMLSelectElement>('format');
  private readonly preset = byId<HTMLSelectElement>('preset');
  private loading: Engine | undefined;
  /** What a change of the settings builds again: the source that was last asked for, even if it failed. */
  private wanted: Source | undefined;
  private open: OpenIndex | undefined;

  constructor(private readonly onOpen: (index: OpenIndex) => void) {
    this.preset.addEventListener('change', () => this.rebuild());
    this.format.addEventListener('change', () => this.wanted?.isSample || this.rebuild());
    byId('cancel').addEventListener('click', () => {
      this.stop();
      this.wanted = this.open?.source;
      byId('choose-files').focus();
    });
  }

  async load(source: Source): Promise<void> {
    this.stop();
    this.wanted = source;
    const started = performance.now();
    const engine = new Engine((progress) => this.showProgress(progress));
    this.loading = engine;
    byId('failure').replaceChildren();
    byId('progress-title').replaceChildren(...shown(source.title));
    this.showProgress({ phase: 'starting', done: 0 });
    const settings = { format: source.isSample ? 'auto' : this.format.value, preset: this.preset.value } as Settings;
    const outcome = await engine.call('load', source.files, settings);
    if ('failure' in outcome) return this.fail(outcome.failure);

    this.loading = undefined;
    this.stop();
    this.open?.engine.stop();
    this.open = { ...outcome.result, source, settings, engine, seconds: (performance.now() - started) / 1000 };
    this.showNotices(this.open);
    this.onOpen(this.open);
  }

  fail(failure: Failure): void {
    this.stop();
    const kept = this.open ? ' The index below is still open.' : '';
    byId('failure').replaceChildren(h('b', {}, 'That did not open: '), ...explained(failure), kept);
  }

  private rebuild(): void {
    const isIndexFile = this.wanted === this.open?.source && !this.open?.built;
    if (this.wanted && !isIndexFile) this.load(this.wanted);
  }

  private stop(): void {
    this.loading?.stop();
    this.loading = undefined;
    byId('progress').hidden = true;
  }

  private showProgress({ phase, done, total }: Progress): void {
    const bar = byId<HTMLProgressElement>('progress-bar');
    if (total) bar.value = done / total;
    else bar.removeAttribute('value');
    byId('progress-phase').textContent = total ? `${phase}, ${Math.floor((100 * done) / total)}%` : phase;
    byId('progress').hidden = false;
  }

  private showNotices({ notices, noticeCount }: Loaded): void {
    const more = noticeCount > notices.length ? [`And ${formatCount(noticeCount - notices.length, 'more note')}`] : [];
    byId('notices').replaceChildren(...[...notices, ...more].map((notice) => h('li', {}, ...sentence(notice))));
  }
}
