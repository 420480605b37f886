/** Why stored bytes were refused. */
export type FormatErrorCode = 'FOREIGN' | 'TRUNCATED' | 'DAMAGED' | 'NEWER_VERSION' | 'WRONG_KIND';

/** Stored bytes are not the structure that was asked for. `code` says why. */
export class FormatError extends Error {
  override readonly name = 'FormatError';

  constructor(
    readonly code: FormatErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Input such as a FASTA file cannot be read as what it should be. `code` is stable; the message is for people. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Input is valid, but larger than a structure can hold. `code` is stable; the message names the limit. */
export class LimitError extends Error {
  override readonly name = 'LimitError';

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
