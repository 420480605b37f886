/** Something that did not stop the work, but that its user should know. */
export interface Notice {
  /** Stable, such as `RENAMED` or `NOT_UTF8`. */
  readonly code: string;
  /** For people. */
  readonly message: string;
}

/** The option by which a caller hears of notices. */
export interface NoticeOptions {
  readonly onNotice?: (notice: Notice) => void;
}
