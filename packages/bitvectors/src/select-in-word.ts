/** Entry 8·byte + k is the position of the set bit of `byte` that has k before it. */
const SELECT_IN_BYTE = /* @__PURE__ */ (() => {
  const table = new Uint8Array(256 * 8);
  for (let byte = 0; byte < 256; byte++) {
    for (let bit = 0, k = 0; bit < 8; bit++) if ((byte >>> bit) & 1) table[8 * byte + k++] = bit;
  }
  return table;
})();

const EACH_BYTE = 0x01010101;

/** The position of the set bit of `word` that has `k` before it. There must be one. It has no branch to mispredict. */
export function selectInWord(word: number, k: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0;
  // Byte j of `sums` counts the set bits in bytes 0 to j. The bit lies in the first byte whose sum passes k.
  const sums = Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, EACH_BYTE);
  const passed = (((Math.imul(k, EACH_BYTE) | 0x80808080) - sums) >>> 7) & EACH_BYTE;
  const shift = (Math.imul(passed, EACH_BYTE) >>> 24) << 3;
  return shift + SELECT_IN_BYTE[(((word >>> shift) & 255) << 3) + k - (((sums << 8) >>> shift) & 255)];
}
