// What the command and the playground need beyond the public API. None of this is public.
export { type Attributes, comparedToText, drawReport, type MakeElement } from './report/draw.js';
export { REPORT_STYLE } from './report/style.js';
export { counted, duration, grouped, size } from './report/units.js';
