import type { Column, Figures, Report } from './report.js';

type Line = readonly [label: string, figures: Figures];

/** Keeps a name from being read as a cell border, a line end, markup or HTML. */
function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\|`*_~[\]<>&#$]/g, '\\$&')
    .replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** For each input, a table of figures and a table of ratios. */
export function toMarkdown({ suite, machine, tables }: Report): string {
  const blocks = [describe(machine)];
  for (const { input, facts, columns, rows, ratios } of tables) {
    const figureLines = rows.map((row): Line => [onInput(row.input, row.name), row.figures]);
    const ratioLines = ratios.map(
      (ratio): Line => [onInput(ratio.input, `${ratio.ours} / ${ratio.peer}`), ratio.figures],
    );
    blocks.push(
      `## ${suite}: ${escapeMarkdown(input)}`,
      Object.entries(facts)
        .map(([name, value]) => `${name} ${value.toLocaleString('en-US')}`)
        .join('; '),
      grid('Contestant', columns, figureLines),
    );
    if (ratioLines.length > 0) blocks.push(grid('Ratio (under 1: ours is ahead)', columns, ratioLines));
  }
  return `${blocks.join('\n\n')}\n`;
}

/**
 * A line for each measure, which is the `input` of two rows, and a column for each table: "ratio (ours / theirs)".
 * `goals`, by measure, get a column if any of them was measured.
 */
export function toMatrix({ machine, tables }: Report, goals: Readonly<Record<string, string>> = {}): string {
  const measures = new Set(tables.flatMap(({ ratios }) => ratios.map(({ input = '' }) => input)));
  const hasGoals = [...measures].some((measure) => measure in goals);
  const goalCell = (goal = '') => (hasGoals ? [goal] : []);
  const lines = [...measures].map((measure) => [
    escapeMarkdown(measure),
    ...goalCell(goals[measure]),
    ...tables.map(({ rows, ratios }) => {
      const ratio = ratios.find(({ input }) => input === measure)?.figures.cost;
      const costs = rows.filter(({ input }) => input === measure).map(({ figures }) => formatFigure(figures.cost));
      return ratio === undefined ? '' : `${ratio.toFixed(2)} (${costs.join(' / ')})`;
    }),
  ]);
  const header = ['Ratio (ours / theirs)', ...goalCell('Goal'), ...tables.map(({ input }) => escapeMarkdown(input))];
  return `${describe(machine)}\n\n${aligned([header, ...lines])}\n`;
}

function describe({ cpu, cores, node }: Report['machine']): string {
  return `${escapeMarkdown(cpu)}, ${cores} cores, Node ${node}`;
}

function onInput(input: string | undefined, label: string): string {
  return input === undefined ? label : `${input}: ${label}`;
}

function grid(corner: string, columns: readonly Column[], lines: readonly Line[]): string {
  const filled = columns.filter(({ key }) => lines.some(([, figures]) => figures[key] !== undefined));
  return aligned([
    [corner, ...filled.map((column) => column.heading)],
    ...lines.map(([label, figures]) => [escapeMarkdown(label), ...filled.map(({ key }) => formatFigure(figures[key]))]),
  ]);
}

function aligned(cells: readonly string[][]): string {
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const [header, ...body] = cells.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]))),
  );
  const rule = widths.map((width, column) => (column === 0 ? '-' : ':').padStart(width, '-'));
  return [header, rule, ...body].map((row) => `| ${row.join(' | ')} |`).join('\n');
}

function formatFigure(figure: number | undefined): string {
  if (figure === undefined) return '';
  return figure >= 99.95 ? Math.round(figure).toLocaleString('en-US') : figure.toPrecision(3);
}
