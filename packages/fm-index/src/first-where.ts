/** The first integer in [start, end) at which `holds`, or `end`. It must hold at all later ones too. */
export function firstWhere(start: number, end: number, holds: (i: number) => boolean): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
