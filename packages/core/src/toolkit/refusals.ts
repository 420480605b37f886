// The errors for stored data. A checksum finds accidents; these also meet data that was forged under a valid one.
import { FormatError } from '../errors.js';
import { isRefusedAllocation } from './memory.js';

/** `cause` is a clause: "its links go too deep". */
export function damaged(cause: string, options?: ErrorOptions): FormatError {
  return new FormatError('DAMAGED', `the data is damaged: ${cause}`, options);
}

/** `novelty` names what this release does not know. */
export function fromNewerRelease(novelty: string): FormatError {
  return new FormatError('NEWER_VERSION', `the data comes from a newer release of Refrain (${novelty})`);
}

/**
 * Runs `open`, which loads a structure and queries its parts. Parts that contradict each other trip each other's
 * argument checks, and that is reported as damage.
 */
export function queryingParts<T>(open: () => T): T {
  try {
    return open();
  } catch (error) {
    if (!(error instanceof RangeError) || isRefusedAllocation(error)) throw error;
    throw damaged('its parts contradict each other', { cause: error });
  }
}
