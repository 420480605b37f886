// Brute force for the analyses, and their inputs.
import { arbitraryText, conformance, mutatedCopies, naiveLcp, sampleTexts } from '@refrain/testkit';
import { buildRuns } from '../src/index.js';

/** The runs of `text` without their samples. */
export function bareRuns(text) {
  const { symbols, lengths, sentinelRun } = buildRuns(text);
  return { symbols, lengths, sentinelRun };
}

/** The runs of a^m b a^m, whose BWT is a^m b $ a^m, without that text. */
export function aroundOneB(m: number) {
  return { symbols: Uint8Array.of(97, 98, 0, 97), lengths: Float64Array.of(m, 1, 1, m), sentinelRun: 2 };
}

/** Runs whose LF has two cycles. */
export const NO_BWT = { symbols: Uint8Array.of(97, 0, 98), lengths: Uint32Array.of(1, 1, 1), sentinelRun: 1 };

/** The conformance suite of a structure that is built from a text. */
export function textSuite(name: string, check, checkRefusals) {
  const fixed = () => mutatedCopies(23, 30, 0.005, 7);
  return conformance({ name, cases: sampleTexts, arbitrary: arbitraryText, fixed, check, checkRefusals });
}

/** The length of each greedy phrase: 0 for a new symbol. */
export function naivePhraseLengths(text): number[] {
  const lengths = [];
  for (let at = 0; at < text.length; at += Math.max(1, lengths.at(-1))) {
    let best = 0;
    for (let source = 0; source < at; source++) best = Math.max(best, naiveLcp(text, source, at));
    lengths.push(best);
  }
  return lengths;
}

/** Each Lyndon run as [start, length, exponent]. A factor starts at each suffix that is smaller than all before it. */
export function naiveLyndon(text): number[][] {
  const starts = [];
  for (let at = 0; at < text.length; at++) {
    const least = starts.at(-1);
    const shared = at === 0 ? 0 : naiveLcp(text, least, at);
    if (at === 0 || (text[at + shared] ?? -1) < text[least + shared]) starts.push(at);
  }
  const runs = [];
  for (const [i, start] of starts.entries()) {
    const length = (starts[i + 1] ?? text.length) - start;
    const last = runs.at(-1);
    if (last?.[1] === length && naiveLcp(text, last[0], start) >= length) last[2]++;
    else runs.push([start, length, 1]);
  }
  return runs;
}

/** How often each substring occurs. */
export function substringCounts(text: Uint8Array): Map<string, number> {
  const letters = String.fromCharCode(...text);
  const counts = new Map();
  for (let start = 0; start < text.length; start++) {
    for (let end = start + 1; end <= text.length; end++) {
      const substring = letters.slice(start, end);
      counts.set(substring, (counts.get(substring) ?? 0) + 1);
    }
  }
  return counts;
}
