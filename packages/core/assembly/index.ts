// The inner loop of XXH32, in AssemblyScript. src/storage/checksum.ts has its fallback.

const PRIME_1: u32 = 0x9e3779b1;
const PRIME_2: u32 = 0x85ebca77;

const STRIPE_BYTES: u32 = 16;

/** Folds the stripes between the addresses `start` and `end` into the four words at `sums`. */
export function absorb(sums: usize, start: usize, end: usize): void {
  let a = load<u32>(sums);
  let b = load<u32>(sums, 4);
  let c = load<u32>(sums, 8);
  let d = load<u32>(sums, 12);
  for (let at = start; at < end; at += STRIPE_BYTES) {
    a = rotl<u32>(a + load<u32>(at) * PRIME_2, 13) * PRIME_1;
    b = rotl<u32>(b + load<u32>(at, 4) * PRIME_2, 13) * PRIME_1;
    c = rotl<u32>(c + load<u32>(at, 8) * PRIME_2, 13) * PRIME_1;
    d = rotl<u32>(d + load<u32>(at, 12) * PRIME_2, 13) * PRIME_1;
  }
  store<u32>(sums, a);
  store<u32>(sums, b, 4);
  store<u32>(sums, c, 8);
  store<u32>(sums, d, 12);
}
