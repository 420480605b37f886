// The scripts run from dist/scripts.

export const SOURCE = new URL('../../src/', import.meta.url);
export const PAGE = new URL('../index.html', import.meta.url);
export const SCREENSHOT = new URL('../../../../docs/playground.png', import.meta.url);
