import { bitLength } from '@refrain/core/toolkit';

/** A flag that says whether a value goes on costs its own bit and its share of the rank directory. */
const FLAG_BITS = 1.3;
/** What a level costs however few values it holds. */
const LEVEL_BITS = 768;

/**
 * The widths of at most `maxLevels` levels that hold `values` in the least space, by dynamic programming over the bit at
 * which a level starts (Brisaboa, Ladra and Navarro 2013, §4).
 */
export function chooseWidths(values: ArrayLike<number>, largest: number, maxLevels: number): number[] {
  const top = bitLength(largest);
  // How many values are present in a level that starts at each bit.
  const reaching = new Float64Array(top + 1);
  for (let i = 0; i < values.length; i++) reaching[Math.max(0, bitLength(values[i]) - 1)]++;
  for (let bit = top - 1; bit >= 0; bit--) reaching[bit] += reaching[bit + 1];

  let best = Array.from(reaching, (count, bit) => ({ cost: count * (top - bit), widths: [top - bit] }));
  for (let levels = 2; levels <= Math.min(maxLevels, top); levels++) {
    const shallower = best;
    best = shallower.map((plan, bit) => {
      let chosen = plan;
      for (let next = bit + 1; next < top; next++) {
        const cost = reaching[bit] * (next - bit + FLAG_BITS) + LEVEL_BITS + shallower[next].cost;
        if (cost < chosen.cost) chosen = { cost, widths: [next - bit, ...shallower[next].widths] };
      }
      return chosen;
    });
  }
  return best[0].widths;
}
