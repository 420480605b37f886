/** The code that runs a structure's loops. Both give the same answers; WebAssembly is the faster. */
export type Engine = 'webassembly' | 'javascript';

/** What building and loading take, for a structure that has both engines. The engine is not stored. */
export interface EngineOptions {
  /**
   * `auto`, the default, takes WebAssembly where it can be had, and otherwise JavaScript. `webassembly` throws a
   * `LimitError` (`NO_WEBASSEMBLY`) where it cannot. It applies to the tables that have both engines: a structure with
   * none, such as the preset `compact`, runs in JavaScript whatever is asked for.
   */
  readonly engine?: 'auto' | Engine;
}

/** The engine that a structure was given when it was built or loaded. It never changes. */
export interface EngineReport {
  readonly engine: Engine;
  /** Why the engine is JavaScript, in words for people; `undefined` if it is WebAssembly. */
  readonly engineReason: string | undefined;
}
