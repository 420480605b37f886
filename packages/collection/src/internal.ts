// What the command and the playground both show to people. None of this is public API.
export { type Attributes, comparedToText, drawReport, type MakeElement } from './report/draw.js';
export { REPORT_STYLE } from './report/style.js';
export { counted, duration, grouped, size } from './report/units.js';
