import { cellAt } from './access';

/** Writes the text of the `numbers` of the 16-bit symbols at `source`, and up to 3 bytes past its end. */
export function renumber(source: usize, numbers: usize, text: usize, width: u32, from: u32, to: u32): void {
  for (let i = from; i < to; i++) store<u32>(text + i * width, cellAt(numbers, load<u16>(source + (i << 1))));
}
