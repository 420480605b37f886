const COPIES = 20;
const COPY_LENGTH = 500;

function mutatedCopies(): string {
  let seed = 1;
  const random = (bound: number) => {
    seed = (seed * 48_271) % 0x7fff_ffff;
    return seed % bound;
  };
  const bases = Array.from({ length: COPY_LENGTH }, () => 'ACGT'[random(4)]);
  return Array.from({ length: COPIES }, () => bases.with(random(COPY_LENGTH), 'ACGT'[random(4)]).join('')).join('');
}

/** Repetitive DNA, long enough to reach the WebAssembly kernels. */
export const TEXT = mutatedCopies();
export const PATTERN = TEXT.slice(100, 112);

/** Where `pattern` starts in `TEXT`, by a scan. */
export function occurrences(pattern: string): number[] {
  return Array.from(TEXT, (_, start) => start).filter((start) => TEXT.startsWith(pattern, start));
}
