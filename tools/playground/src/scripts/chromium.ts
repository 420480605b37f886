import { type Browser, chromium } from 'playwright-core';

/** Starts the system's Chromium with no window. Debian's path is the default, and `CHROMIUM` gives another. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
}
