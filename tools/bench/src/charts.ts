import type { TopLevelSpec } from 'vega-lite';
import { BASELINE, type Report } from './report.js';

/** Draws a Vega-Lite chart as one image, whose title is its description. The libraries load only when it is asked for. */
export async function toSvg(chart: TopLevelSpec): Promise<string> {
  const [vega, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  const svg = await new vega.View(vega.parse(compile(chart).spec), { renderer: 'none' }).toSVG();
  return svg.replace(/ (role|aria-\w+)="[^"]*"/g, '').replace('>', `><title>${chart.description}</title>`);
}

/** Space against locate time, one panel for each text, as in GNP's Figure 4. A line joins the settings of a variant. */
export function spaceTimeChart({ tables }: Report): TopLevelSpec {
  const values = tables.flatMap(({ input, facts, rows }) =>
    rows.flatMap(({ name, ours, figures: { bytes, locate } }) => {
      if (bytes === undefined || locate === undefined) return [];
      const [index, setting = ''] = ours ? name.replace('refrain ', '').split('-') : [name];
      return [{ input, index, setting, maker: ours ? 'Refrain' : 'C++', bits: (8 * bytes) / facts.length, locate }];
    }),
  );
  const scale = { scheme: new Set(values.map(({ index }) => index)).size > 10 ? 'tableau20' : 'tableau10' } as const;
  const color = {
    field: 'index',
    type: 'nominal',
    sort: null,
    title: null,
    scale,
    legend: { symbolType: 'square' },
  } as const;
  return {
    description: 'Locate time against space, for each index and text',
    data: { values },
    background: 'white',
    columns: 2,
    facet: { field: 'input', sort: null, title: null, header: { labelFontSize: 13 } },
    resolve: { scale: { x: 'independent' } },
    spec: {
      width: 360,
      height: 320,
      encoding: {
        x: {
          field: 'bits',
          type: 'quantitative',
          scale: { type: 'log', nice: false, padding: 20 },
          title: 'bits a symbol',
        },
        y: { field: 'locate', type: 'quantitative', scale: { type: 'log' }, title: 'ns an occurrence' },
      },
      layer: [
        { mark: 'line', encoding: { color } },
        {
          mark: { type: 'point', filled: true, size: 70, opacity: 1 },
          encoding: {
            color,
            shape: { field: 'maker', sort: null, title: null, scale: { range: ['circle', 'cross'] } },
          },
        },
        { mark: { type: 'text', align: 'left', dx: 6, dy: -6, fontSize: 9 }, encoding: { text: { field: 'setting' } } },
      ],
    },
  };
}

/** The ratio of each measure that has a peer, for each text. The line at 1 is the peer. */
export function ratioChart({ tables }: Report): TopLevelSpec {
  const values = tables.flatMap(({ input: text, ratios }) =>
    ratios
      .filter(({ peer }) => peer !== BASELINE)
      .map(({ input = '', figures }) => ({ text, measure: input.replace(/, [^,]*$/, ''), ratio: figures.cost })),
  );
  const text = { field: 'text', type: 'nominal', sort: null, title: null } as const;
  return {
    description: "Refrain's time or size over that of the C++ peer, for each measure and text",
    background: 'white',
    width: 520,
    layer: [
      { data: { values: [{}] }, mark: { type: 'rule', strokeWidth: 2 }, encoding: { x: { datum: 1 } } },
      {
        data: { values },
        mark: { type: 'point', filled: true, size: 80, opacity: 0.85 },
        encoding: {
          x: {
            field: 'ratio',
            type: 'quantitative',
            title: 'ours over the C++ peer: left of the line, Refrain is ahead',
          },
          y: { field: 'measure', type: 'nominal', sort: null, title: null, axis: { grid: true, labelLimit: 0 } },
          color: text,
          shape: text,
        },
      },
    ],
  };
}
