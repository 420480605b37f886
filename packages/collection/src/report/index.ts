/**
 * A collection's figures for people: the page of `refrain stats --html`, and the way in which it writes numbers.
 *
 * @module @refrain/collection/report
 */

export { type Attributes, comparedToText, drawReport, type MakeElement } from './draw.js';
export { REPORT_STYLE } from './style.js';
export { formatBytes, formatCount, formatDuration, formatNumber } from './units.js';
