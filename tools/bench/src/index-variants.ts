import { RunsBuilder } from '@refrain/construction';
import type { Integers, SpaceReport, Text, TextIndex } from '@refrain/core';
import { ChunkedIndex, CountIndex, PRESETS, RIndex, RIndexBuilder, RunLengthFmIndex } from '@refrain/r-index';

/** An index, as far as the benchmark asks it. */
export interface MeasuredIndex extends Pick<TextIndex, 'count'>, Partial<Pick<TextIndex, 'locate' | 'extract'>> {
  readonly byteLength: number;
  readonly runs?: number;
  readonly bookmarkSpacing?: number;
  space?(): SpaceReport;
  countMany?(patterns: readonly Text[]): Integers;
}

type Runs = ReturnType<RunsBuilder['finish']>;
type Build = (chunks: Iterable<Uint8Array>) => MeasuredIndex;

function streamed<T>(builder: { append(chunk: Uint8Array): unknown; finish(): T }, chunks: Iterable<Uint8Array>): T {
  for (const chunk of chunks) builder.append(chunk);
  return builder.finish();
}

function family<T>(name: string, settings: readonly T[], build: (runs: Runs, setting: T) => MeasuredIndex) {
  return settings.map((setting): [string, Build] => [
    `${name}-${setting}`,
    (chunks) => build(streamed(new RunsBuilder(), chunks), setting),
  ]);
}

/** The r-index family by name. What follows a hyphen is the variant's one setting. */
const BUILDS = new Map<string, Build>([
  // The library's builder, since `small` may be built with no list of its runs.
  ...PRESETS.map((preset): [string, Build] => [preset, (chunks) => streamed(new RIndexBuilder({ preset }), chunks)]),
  ...family('javascript', ['balanced', 'fast'] as const, (runs, preset) =>
    RIndex.fromRuns(runs, { preset, engine: 'javascript' }),
  ),
  ...family('subsampled', [8, 16, 32, 64, 128], (runs, subsampling) => RIndex.fromRuns(runs, { subsampling })),
  ...family('chunked', [2, 4, 8, 'word', 'log'] as const, (runs, chunkLength) =>
    ChunkedIndex.fromRuns(runs, { chunkLength }),
  ),
  ...family('regular', [8, 32, 128], (runs, sampling) => RunLengthFmIndex.fromRuns(runs, { sampling })),
  ...family('count', ['compact', 'balanced'] as const, (runs, preset) => CountIndex.fromRuns(runs, { preset })),
]);

export const VARIANTS = [...BUILDS.keys()];

/** Streams a text into the index that `variant` names. */
export function buildVariant(variant: string, chunks: Iterable<Uint8Array>): MeasuredIndex {
  const build = BUILDS.get(variant);
  if (!build) throw new RangeError(`the variant must be one of ${VARIANTS.join(', ')}, but is ${variant}`);
  return build(chunks);
}
