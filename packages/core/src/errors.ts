/** `Symbol.for` gives every copy of this package the same symbol. */
const BRAND = /* @__PURE__ */ Symbol.for('refrain.error');

/**
 * Makes `instanceof type` true for errors of the same class from another copy of this package too. A program has two
 * copies if it installs two versions, or loads one by both `import` and `require`.
 */
function shareAcrossCopies(type: new (...args: never[]) => Error, name: string): void {
  Object.defineProperty(type.prototype, BRAND, { value: name });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, error?: { [BRAND]?: string }) {
      // Subclasses inherit this method, and must keep the ordinary test.
      return this === type ? error?.[BRAND] === name : Function.prototype[Symbol.hasInstance].call(this, error);
    },
  });
}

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

shareAcrossCopies(FormatError, 'FormatError');
shareAcrossCopies(InputError, 'InputError');
shareAcrossCopies(LimitError, 'LimitError');
