import type { SpaceReport } from '@refrain/core';
import type { CollectionStats } from '../loaded-collection.js';
import { formatBytes, formatNumber } from './units.js';

/** `true` sets an attribute that has no value. `false` and `undefined` leave it out. */
export type Attributes = Readonly<Record<string, string | boolean | undefined>>;

/** Makes an element. A child that is a string is always text, and never markup. */
export type MakeElement<Element> = (tag: string, attributes: Attributes, ...children: (Element | string)[]) => Element;

/** The levels of parts in the chart, and those of the table that start unfolded. */
const CHART_DEPTH = 3;
const OPEN_DEPTH = 2;
/** A part with a smaller share starts folded in the table. */
const MIN_SHARE = 0.05;

type Purposes = Readonly<Record<string, string | undefined>>;

/** What the parts of a collection's space report are for, by their paths. Parts of parts mostly speak for themselves. */
const PURPOSES: Purposes = {
  index: 'finds patterns, and replaces the text',
  'index.bwt': 'the runs of the Burrows-Wheeler transform: counts hits',
  'index.bwt.alphabet': 'the symbols that occur',
  'index.bwt.lf': 'steps from a suffix to the one that starts a symbol earlier',
  'index.bwt.heads': 'the symbol of each run',
  'index.bwt.starts': 'the row where each run starts',
  'index.bwt.images': 'where a step back takes each run',
  'index.bwt.runStarts': 'marks the steps that start a run',
  'index.bwt.runsBefore': 'how many runs have a smaller symbol',
  'index.bwt.kmers': 'answers the first few steps of a search at once',
  'index.locator': 'tells where the hits are',
  'index.locator.phi': 'steps from the position of one hit to that of the next',
  'index.locator.shifts': 'how far it is from one hit to the next',
  'index.locator.starts': 'the positions at which that distance changes',
  'index.locator.bounds': 'the stretches of text for which that distance is kept',
  'index.locator.samples': 'the positions of some hits, to start from',
  'index.locator.toeholds': 'the position of one hit, to start from',
  'index.locator.cells': 'the suffix array, compressed',
  'index.bookmarks': 'places from which the text is read back',
  'index.bookmarks.rows': 'the row of the suffix at each such place',
  starts: 'where each document starts',
  catalog: 'what the documents are called',
  'catalog.names': 'the name of each document',
  'catalog.headers': 'the rest of each header line',
  'catalog.renamed': 'marks the names that were repeated',
  caseFlips: 'where sequences change between capitals and small letters',
};

/** The preset `small` has parts of its own, and means something else by `starts`. */
const SMALL_PURPOSES: Purposes = {
  ...PURPOSES,
  'index.bwt': 'the Burrows-Wheeler transform, in blocks: counts hits',
  'index.bwt.bytes': 'the blocks, each as runs or as packed symbols, with their counts',
  'index.bwt.firstRows': 'how many suffixes start with a smaller symbol',
  'index.bwt.starts': 'the row where each page of blocks starts',
  'index.bwt.addresses': 'where each page lies among the bytes',
  'index.bwt.shifts': 'how many rows the blocks of each page have',
  'index.bwt.directory': 'finds the page of a row',
  'index.locator.marks': 'marks the rows whose positions are kept',
  'index.locator.windows': 'the position of each marked row',
};

/** A part of the space report that knows its place in the whole. */
interface Part {
  readonly name: string;
  readonly path: readonly string[];
  readonly bytes: number;
  readonly share: number;
  /** The largest first. */
  readonly parts: readonly Part[];
}

function partsOf({ parts }: SpaceReport, total: number, above: readonly string[] = []): Part[] {
  const placed = parts.map((part) => {
    const { name, bytes } = part;
    const path = [...above, name];
    return { name, path, bytes, share: bytes / total, parts: partsOf(part, total, path) };
  });
  return placed.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
}

function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}

/** The name of a part's colour, which is that of its branch. */
function toneOf({ path }: Part): string {
  return path[0] === 'index' ? (path[1] ?? 'index') : path[0];
}

/** The size of an index beside that of its text, as in "18 times smaller than its text". */
export function comparedToText({ length, bytes }: CollectionStats): string {
  const ratio = length / bytes;
  if (ratio >= 2)
    return `${ratio >= 10 ? formatNumber(Math.round(ratio)) : ratio.toFixed(1)} times smaller than its text`;
  if (ratio > 1) return `${percent(1 / ratio, 0)} of the size of its text`;
  return 'no smaller than its text, which is short or seldom repeats itself';
}

function drawFacts<E>(h: MakeElement<E>, stats: CollectionStats): E {
  const { format, preset, subsampling, documents, length, runs, bytes } = stats;
  const fact = (name: string, value: string, note: string) =>
    h('div', {}, h('dt', {}, name), h('dd', {}, h('b', {}, value), note));
  return h(
    'dl',
    { class: 'facts' },
    fact('Documents', formatNumber(documents), `format ${format}`),
    fact('Text', formatBytes(length), `${formatNumber(length)} bytes`),
    fact('Runs', formatNumber(runs), `one for every ${(length / runs).toFixed(1)} bytes`),
    fact('Index file', formatBytes(bytes), `preset ${preset}${subsampling ? `, subsampling ${subsampling}` : ''}`),
  );
}

function drawBar<E>(h: MakeElement<E>, share: number, tone: string): E {
  return h('span', { class: 'bar' }, h('span', { 'data-tone': tone, style: `width:${percent(share, 3)}` }));
}

function drawComparison<E>(h: MakeElement<E>, { length, bytes }: CollectionStats): E {
  const row = (name: string, value: number, tone: string) => [
    h('span', {}, name),
    drawBar(h, value / Math.max(length, bytes), tone),
    h('span', { class: 'figure' }, formatBytes(value)),
  ];
  return h('div', { class: 'comparison' }, ...row('Text', length, 'text'), ...row('Index', bytes, 'bwt'));
}

/** An icicle chart: each part is a box as wide as its share, with its own parts beneath it. */
function drawChart<E>(h: MakeElement<E>, parts: readonly Part[], whole: number): E {
  const columns = parts.map((part) => {
    const title = `${part.path.join(' › ')}: ${formatBytes(part.bytes)}, ${percent(part.share)}`;
    const label = [h('b', {}, part.name), h('span', {}, formatBytes(part.bytes))];
    const box = h('div', { class: 'box', 'data-tone': toneOf(part), title }, ...label);
    const below = part.path.length < CHART_DEPTH ? [drawChart(h, part.parts, part.bytes)] : [];
    return h('div', { style: `width:${percent(part.bytes / whole, 3)}` }, box, ...below);
  });
  return h('div', { class: 'level' }, ...columns);
}

function drawRow<E>(h: MakeElement<E>, part: Part, purposes: Purposes): E {
  const { name, path, bytes, share, parts } = part;
  const cells = [
    h('b', {}, name),
    h('span', { class: 'purpose' }, purposes[path.join('.')] ?? ''),
    drawBar(h, share, toneOf(part)),
    h('span', { class: 'figure' }, formatBytes(bytes)),
    h('span', { class: 'figure' }, percent(share)),
  ];
  const attributes = { class: 'part', style: `--depth:${path.length}` };
  if (parts.length === 0) return h('div', attributes, ...cells);
  const open = path.length <= OPEN_DEPTH && share >= MIN_SHARE && (path.length === 1 || path[0] === 'index');
  return h(
    'details',
    { open },
    h('summary', attributes, ...cells),
    ...parts.map((inner) => drawRow(h, inner, purposes)),
  );
}

/**
 * Draws what an index holds and where its space goes, with no script and no image. `REPORT_STYLE` has its styles.
 * `h` makes the elements, so they can be DOM nodes or HTML. The layout and the wording may change between releases.
 *
 * @example
 * const textOf = (tag, attributes, ...children) => children.join(' ');
 * const stats = Collection.from([{ name: 'a', text: 'GATTACA' }]).stats();
 * drawReport(textOf, stats).startsWith('Documents 1'); // true
 */
export function drawReport<E>(h: MakeElement<E>, stats: CollectionStats): E {
  const total = stats.space.bytes;
  const parts = partsOf(stats.space, total);
  const purposes = stats.preset === 'small' ? SMALL_PURPOSES : PURPOSES;
  return h(
    'div',
    { class: 'report' },
    drawFacts(h, stats),
    h('h3', {}, `The index is ${comparedToText(stats)}`),
    h('p', {}, 'Its size follows the number of runs in the Burrows-Wheeler transform. Repeats add very few.'),
    drawComparison(h, stats),
    h('h3', {}, `In memory it takes ${formatBytes(total)}`),
    h('p', {}, 'Each box is as wide as its share, with its own parts beneath it. Opening an index adds a few tables.'),
    h('div', { class: 'chart', 'aria-hidden': 'true' }, drawChart(h, parts, total)),
    h('div', { class: 'parts' }, ...parts.map((part) => drawRow(h, part, purposes))),
  );
}
