// The errors for stored data. A checksum finds accidental damage; these also report data that was forged with a valid
// checksum.
import { FormatError } from '../errors.js';
import { isRefusedAllocation } from './memory.js';

/** The error for stored data that contradicts itself. `cause` is a clause: "its links go too deep". */
export function damaged(cause: string, options?: ErrorOptions): FormatError {
  return new FormatError('DAMAGED', `the data is damaged: ${cause}`, options);
}

/** The error for stored data that only a newer release can read. `novelty` names what this release does not know. */
export function fromNewerRelease(novelty: string): FormatError {
  return new FormatError('NEWER_VERSION', `the data comes from a newer release of Refrain (${novelty})`);
}

/**
 * Runs `open`, which loads a structure and queries its parts. If the parts contradict each other, an argument check
 * throws a `RangeError`, which this turns into a `FormatError`.
 */
export function queryingParts<T>(open: () => T): T {
  try {
    return open();
  } catch (error) {
    if (!(error instanceof RangeError) || isRefusedAllocation(error)) throw error;
    throw damaged('its parts contradict each other', { cause: error });
  }
}
