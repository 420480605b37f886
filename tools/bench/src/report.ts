import { cpus } from 'node:os';

/** One measure. Its figures are costs, so a ratio under 1 means that ours is ahead. */
export interface Column {
  key: string;
  heading: string;
  /** The peer's column to divide by where the peer has no figure in this one. */
  fallback?: string;
  /** Set where a ratio would repeat another column's. */
  noRatio?: boolean;
}

/** Figures by column key. A measure that was not taken has none. */
export type Figures = Partial<Record<string, number>>;

/** The name of a row that is no program of someone else's: a floor, or Refrain in another setting. */
export const BASELINE = 'baseline';

/** One contestant's figures. */
export interface Row {
  name: string;
  ours: boolean;
  /** Its input, where the table has several. Ratios are taken on one input. */
  input?: string;
  /** The peers to divide by. All of them by default. */
  beside?: readonly string[];
  figures: Figures;
}

/** What a suite measured on one file or size. */
export interface Table {
  input: string;
  facts: Record<string, number>;
  columns: Column[];
  rows: Row[];
}

/** Our figures over a peer's. */
export interface Ratios {
  input?: string;
  ours: string;
  peer: string;
  figures: Figures;
}

/** The outcome of a run, as `--json` prints it. */
export interface Report {
  suite: string;
  machine: { cpu: string; cores: number; node: string };
  tables: (Table & { ratios: Ratios[] })[];
}

/** Adds the machine and the ratios of each of our rows over each peer's. */
export function createReport(suite: string, tables: readonly Table[]): Report {
  const cores = cpus();
  return {
    suite,
    machine: { cpu: cores[0]?.model ?? 'unknown CPU', cores: cores.length, node: process.version },
    tables: tables.map((table) => ({ ...table, ratios: ratiosOf(table) })),
  };
}

function ratiosOf({ columns, rows }: Table): Ratios[] {
  const peers = rows.filter((row) => !row.ours);
  return rows
    .filter((row) => row.ours)
    .flatMap((ours) =>
      peers
        .filter((peer) => peer.input === ours.input && (ours.beside?.includes(peer.name) ?? true))
        .map((peer) => ({ input: ours.input, ours: ours.name, peer: peer.name, figures: divide(ours, peer, columns) })),
    );
}

function divide(ours: Row, peer: Row, columns: readonly Column[]): Figures {
  const figures: Figures = {};
  for (const { key, fallback = key, noRatio } of columns) {
    const cost = ours.figures[key];
    const peerCost = peer.figures[key] ?? peer.figures[fallback];
    if (!noRatio && cost !== undefined && peerCost) figures[key] = cost / peerCost;
  }
  return figures;
}
