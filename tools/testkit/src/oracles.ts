// Answers by brute force, straight from the definitions. Nothing here uses the packages under test.

type Values = ArrayLike<number>;

/** How many symbols the suffixes at `a` and `b` share. */
export function naiveLcp(text: Values, a: number, b: number): number {
  let shared = 0;
  while (a + shared < text.length && text[a + shared] === text[b + shared]) shared++;
  return shared;
}

/** The n + 1 suffixes of `text` in order, the empty one first. */
export function naiveRows(text: Values): number[] {
  return Array.from({ length: text.length + 1 }, (_, i) => i).sort((a, b) => {
    const shared = naiveLcp(text, a, b);
    return (text[a + shared] ?? -1) - (text[b + shared] ?? -1);
  });
}

/** How many symbols each row's suffix shares with that of the row above: 0 in the first of the n + 1 rows. */
export function naiveLcpRows(text: Values, rows: readonly number[] = naiveRows(text)): number[] {
  return rows.map((position, row) => (row === 0 ? 0 : naiveLcp(text, position, rows[row - 1])));
}

/** The same for each of the n suffixes that are not empty, in text order. */
export function naivePlcp(text: Values): number[] {
  const rows = naiveRows(text);
  const plcp: number[] = [];
  for (const [row, shared] of naiveLcpRows(text, rows).entries()) plcp[rows[row]] = shared;
  return plcp.slice(0, text.length);
}

/** The symbol before each row's suffix: −1 for the sentinel. */
export function naiveBwt(text: Values, rows: readonly number[] = naiveRows(text)): number[] {
  return rows.map((position) => text[position - 1] ?? -1);
}

/** The maximal runs of the BWT of `text`, with the positions in their first and last rows. */
export function naiveRuns(text: Values): { symbol: number; length: number; first: number; last: number }[] {
  const rows = naiveRows(text);
  const runs: ReturnType<typeof naiveRuns> = [];
  naiveBwt(text, rows).forEach((symbol, row) => {
    if (runs.at(-1)?.symbol !== symbol) runs.push({ symbol, length: 0, first: rows[row], last: 0 });
    runs[runs.length - 1].length++;
    runs[runs.length - 1].last = rows[row];
  });
  return runs;
}

/** Where `pattern` starts in `text`, in ascending order. */
export function naiveOccurrences(text: Values, pattern: Values): number[] {
  const starts: number[] = [];
  for (let start = 0; start + pattern.length <= text.length; start++) {
    let matched = 0;
    while (matched < pattern.length && text[start + matched] === pattern[matched]) matched++;
    if (matched === pattern.length) starts.push(start);
  }
  return starts;
}

/** The rows whose suffixes start with `pattern`: [0, 0) if there is none. */
export function naiveRange(text: Values, rows: readonly number[], pattern: Values): { start: number; end: number } {
  const starts = new Set(naiveOccurrences(text, pattern));
  const start = Math.max(
    0,
    rows.findIndex((position) => starts.has(position)),
  );
  return { start, end: start + starts.size };
}
