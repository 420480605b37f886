import { Collection, FORMATS, type HitOptions } from '@refrain/collection';
import {
  BookmarkedText,
  ChunkedIndex,
  CountIndex,
  PRESETS,
  PrefixIndex,
  RIndex,
  RunLengthFmIndex,
  SuffixNeighbours,
} from '@refrain/r-index';
import type { Draw } from '../draw.js';
import { type Queries, subject } from '../subject.js';
import { DNA, each, TEXTS } from './inputs.js';
import { MATCHING, TEXT_INDEX, wholeText } from './interfaces.js';
import { inverted } from './transforms.js';

const LAYOUTS = [
  ...PRESETS.map((preset) => ({ preset })),
  { subsampling: 4 },
  { preset: 'small', subsampling: 3 } as const,
];

const COUNTING = {
  count: (index, draw) => index.count(draw.pattern()),
  range: (index, draw) => index.range(draw.pattern()),
  countMany: (index, draw) => index.countMany(draw.patterns()),
} satisfies Queries<Pick<RIndex, 'count' | 'range' | 'countMany'>>;

const LOCATING = {
  ...TEXT_INDEX,
  ...COUNTING,
  locateChunks: (index, draw) => index.locateChunks(draw.pattern(), { chunkSize: 1 + draw.below(100) }),
} satisfies Queries<Pick<RIndex, keyof typeof TEXT_INDEX | 'length' | 'countMany' | 'locateChunks'>>;

const LOCATING_WALKS = ['locate', 'locateChunks', 'extract'] as const;

const STRINGS = Array.from({ length: 60 }, (_, i) => DNA.subarray(7 * i, 7 * i + (i % 23)));

/** Forty documents, with small letters and line ends among them. */
function documents(isSequence: boolean) {
  return Array.from({ length: 40 }, (_, i) => {
    const text = Buffer.from(DNA.subarray(11 * i, 11 * i + 9 * (i % 7))).toString();
    return { name: `sample ${i % 37}`, text: text.replaceAll('GT', isSequence ? 'gt' : i % 5 === 0 ? '\r\n' : '\n') };
  });
}

const drawBytes = (draw: Draw) => Uint8Array.from(draw.pattern(1));

function drawOptions(collection: Collection, draw: Draw): HitOptions {
  const anchors = { starts: draw.oneIn(6), ends: draw.oneIn(6) };
  return { ...anchors, bothStrands: collection.holdsSequences && draw.oneIn(3), mismatches: draw.pick([0, 0, 0, 1]) };
}

function drawRegion(collection: Collection, draw: Draw): [document: number, start: number, end: number] {
  const document = draw.index(collection.documentCount);
  return [document, ...draw.range(collection.lengthOf(document))];
}

export const R_INDEX_SUBJECTS = [
  subject(CountIndex, {
    samples: () => each(TEXTS, PRESETS, (text, preset) => CountIndex.from(text, { preset })),
    textOf: inverted,
    queries: { ...COUNTING, toRuns: (index) => index.toRuns() },
    walks: ['toRuns'],
  }),
  subject(RIndex, {
    samples: () => each(TEXTS, LAYOUTS, (text, layout) => RIndex.from(text, { ...layout, bookmarkSpacing: 32 })),

    textOf: wholeText,
    queries: {
      ...MATCHING,
      textChunks: (index) => index.textChunks(),
      toRuns: (index) => index.toRuns(),
      toSampledRuns: (index) => index.toSampledRuns(),
      verify: (index) => index.verify(),
    },
    walks: [
      ...LOCATING_WALKS,
      'matchingStatistics',
      'searchApproximately',
      'textChunks',
      'toRuns',
      'toSampledRuns',
      'verify',
    ],
  }),
  subject(RunLengthFmIndex, {
    samples: () => TEXTS.map((text) => RunLengthFmIndex.from(text, { sampling: 4 })),
    textOf: wholeText,
    queries: LOCATING,
    walks: LOCATING_WALKS,
  }),
  subject(ChunkedIndex, {
    samples: () => each(TEXTS, [1, 3, 12], (text, chunkLength) => ChunkedIndex.from(text, { chunkLength })),
    textOf: wholeText,
    queries: {
      ...LOCATING,
      pack: (index, draw) =>
        index.count(index.pack(draw.pattern().filter((symbol) => index.alphabet.codeOf(symbol) >= 0))),
    },
    walks: LOCATING_WALKS,
  }),
  subject(SuffixNeighbours, {
    samples: () => each(TEXTS, [1, 5], (text, span) => SuffixNeighbours.from(text, { span })),
    queries: {
      phi: (rows, draw) => rows.phi(draw.edge()),
      phiInverse: (rows, draw) => rows.phiInverse(draw.edge()),
      cellsBefore: (rows, draw) => rows.cellsBefore(draw.edge(), Math.min(rows.span, 9)),
      cellsAfter: (rows, draw) => rows.cellsAfter(draw.edge(), Math.min(rows.span, 9)),
      lcpBefore: (rows, draw) => rows.lcpBefore(draw.edge(), Math.min(rows.span, 9)),
      lcpAfter: (rows, draw) => rows.lcpAfter(draw.edge(), Math.min(rows.span, 9)),
    },
  }),
  subject(BookmarkedText, {
    samples: () => TEXTS.map((text) => BookmarkedText.from(text, [0, 3, text.length >>> 1, text.length])),
    queries: {
      positionOf: (text, draw) => text.positionOf(draw.index(text.bookmarks)),
      extract: (text, draw) => {
        const bookmark = draw.index(text.bookmarks);
        return text.extract(bookmark, Math.min(draw.below(99), text.length - text.positionOf(bookmark)));
      },
      decompress: (text, draw) => text.decompress(draw.oneIn(2) ? {} : { bookmark: draw.index(text.bookmarks) }),
    },
    walks: ['decompress'],
  }),
  subject(PrefixIndex, {
    samples: () => [PrefixIndex.from(STRINGS), PrefixIndex.from(STRINGS.slice(0, 3))],
    textOf: (index) => index.get(index.length - 1),
    queries: {
      get: (index, draw) => index.get(draw.index()),
      count: (index, draw) => index.count(index.get(draw.index()).subarray(0, draw.below(12))),
      list: (index, draw) => index.list(draw.pattern()),
    },
  }),
  subject(Collection, {
    samples: () =>
      each(FORMATS.slice(1, 3), LAYOUTS, (format, layout) =>
        Collection.from(documents(format === 'fastq'), { format, ...layout }),
      ),
    textOf: (collection) =>
      new Uint8Array(Buffer.concat(Array.from({ length: collection.documentCount }, (_, i) => collection.extract(i)))),
    queries: {
      name: (collection, draw) => collection.name(draw.index(collection.documentCount)),
      header: (collection, draw) => collection.header(draw.index(collection.documentCount)),
      lengthOf: (collection, draw) => collection.lengthOf(draw.index(collection.documentCount)),
      indexOf: (collection, draw) => collection.indexOf(collection.name(draw.index(collection.documentCount))),
      region: (collection, draw) => collection.region(collection.name(draw.index(collection.documentCount))),
      count: (collection, draw) => collection.count(drawBytes(draw), drawOptions(collection, draw)),
      countMany: (collection, draw) => collection.countMany(draw.patterns()),
      locate: (collection, draw) => collection.locate(drawBytes(draw), drawOptions(collection, draw)),
      locateChunks: (collection, draw) => collection.locateChunks(drawBytes(draw), { chunkSize: 9 }),
      search: (collection, draw) => {
        const match = collection.search(drawBytes(draw));
        return [match.precedingSymbols(), match.prepend(drawBytes(draw)).locate()];
      },
      locateLines: (collection, draw) =>
        collection.holdsSequences || collection.locateLines(drawBytes(draw), { context: draw.pick([3, 5000]) }),
      documentsWith: (collection, draw) => collection.documentsWith(drawBytes(draw)),
      documentsWithAll: (collection, draw) => collection.documentsWithAll(draw.patterns()),
      maximalMatches: (collection, draw) => collection.maximalMatches(drawBytes(draw), { positions: 3 }),
      matchingStatistics: (collection, draw) => collection.matchingStatistics(drawBytes(draw), { positions: true }),
      extract: (collection, draw) => collection.extract(draw.index(collection.documentCount)),
      extractChunks: (collection, draw) => collection.extractChunks(...drawRegion(collection, draw)),
      context: (collection, draw) => {
        const [document, start, end] = drawRegion(collection, draw);
        return collection.context({ document, start, end }, 10);
      },
      stats: (collection) => collection.stats(),
      verify: (collection) => collection.verify(),
    },
    walks: [
      ...LOCATING_WALKS,
      'count',
      'search',
      'locateLines',
      'documentsWith',
      'documentsWithAll',
      'maximalMatches',
      'matchingStatistics',
      'extractChunks',
      'context',
      'stats',
      'verify',
    ],
  }),
];
