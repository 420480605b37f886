// What the open index is, where its space goes, and saving it.
import type { Preset } from '@refrain/collection';
import { comparedToText, drawReport, formatBytes, formatCount, formatDuration } from '@refrain/collection/report';
import { byId, h, shown } from './dom.js';
import { explained } from './failures.js';
import type { OpenIndex } from './loader.js';

/** What the summary says of the choice of `auto`. */
const CHOICES: Readonly<Partial<Record<Preset, string>>> = {
  balanced: ' The preset is balanced; “small” is smaller, and slower to locate.',
  small: ' The preset is small; “balanced” is larger, and faster to locate.',
};

/** The address of the last download. It holds a copy of the index until it is revoked. */
let saved = '';

async function save({ engine, source }: OpenIndex): Promise<void> {
  const outcome = await engine.call('save');
  if ('failure' in outcome) {
    byId('failure').replaceChildren(h('b', {}, 'The index was not saved: '), ...explained(outcome.failure));
    return;
  }
  URL.revokeObjectURL(saved);
  saved = URL.createObjectURL(outcome.result);
  const [{ name }, ...others] = source.files;
  const stem = name.includes('/') ? name.split('/')[0] : others.length ? '' : name.replace(/(\.\w+)?(\.b?gz)?$/i, '');
  h('a', { href: saved, download: `${stem || 'index'}.rfn` }).click();
}

export function showSummary(index: OpenIndex): void {
  const { stats, source, settings, built, seconds } = index;
  const choice = built && settings.preset === 'auto' ? CHOICES[stats.preset] : undefined;
  byId('index-title').replaceChildren(...shown(source.title));
  byId('index-facts').replaceChildren(
    `${formatCount(stats.documents, 'document')}, ${formatBytes(stats.length)} in all. `,
    `The index ${built ? 'was built' : 'opened'} in ${formatDuration(seconds)} and takes ${formatBytes(stats.bytes)}: `,
    h('a', { href: '#space' }, comparedToText(stats)),
    `.${choice ?? ''}`,
  );
  byId('save').onclick = () => save(index);
  byId('report').replaceChildren(drawReport<Node>(h, stats));
  byId('search').hidden = false;
  byId('space').hidden = false;
}
