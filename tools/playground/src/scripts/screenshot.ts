// Remakes the README's picture, from the sample that the page opens with.
import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { launchChromium } from './chromium.js';
import { PAGE, SCREENSHOT } from './paths.js';

const SHADE_STEP = 5;

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1060, height: 826 } });
await page.goto(PAGE.href);
await page.locator('#hits li').first().waitFor();
// The browser's PNG is poorly compressed. With fewer shades at the edges of letters, and no filter, the file is far smaller.
const picture = PNG.sync.read(await page.screenshot());
picture.data.set(picture.data.map((level) => SHADE_STEP * Math.round(level / SHADE_STEP)));
writeFileSync(SCREENSHOT, PNG.sync.write(picture, { filterType: 0, deflateStrategy: 0 }));
await browser.close();
