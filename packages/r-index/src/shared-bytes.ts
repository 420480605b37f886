import type { ByteSource } from '@refrain/core';

/**
 * Stored bytes that came from another thread. A source is read into a table's own WebAssembly memory, where an array
 * that threads share would be used in place.
 */
export function sourceOf(stored: Uint8Array): ByteSource {
  return { size: stored.length, read: (target, at) => target.set(stored.subarray(at, at + target.length)) };
}
