// Drives the built page as a user does. Each test has a fresh page, and fails if that logs an error or asks for any address.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../src/scripts/chromium.js';

const PAGE = new URL('../../dist/index.html', import.meta.url);
const COMMAND = createRequire(import.meta.url).resolve('@refrain/cli/dist/main.js');

export const FASTA = '>a first\nGATTACAgatta\n>b\nTTACATGTAA\n>c\nCCCC\n';

export const folder = fs.mkdtempSync(join(tmpdir(), 'refrain-playground-'));
const browser = await launchChromium();
const problems: string[] = [];

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(problems.splice(0)).toEqual([]);
});

afterAll(async () => {
  await browser.close();
  fs.rmSync(folder, { recursive: true });
});

export function write(name: string, data: string | Uint8Array): string {
  const path = join(folder, name);
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, data);
  return path;
}

export function refrain(...words: string[]): string {
  return execFileSync(process.execPath, [COMMAND, ...words], { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
}

/** The index that the command builds. */
export function built(...words: string[]): Buffer {
  refrain('build', ...words, '-o', 'built.rfn', '--force');
  return fs.readFileSync(join(folder, 'built.rfn'));
}

/** Serves the page from this machine, and notes every path that is asked for. */
export async function serve(headers = {}): Promise<{ address: string; paths: string[] }> {
  const paths: string[] = [];
  const server = createServer((request, response) => {
    paths.push(request.url);
    response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(fs.readFileSync(PAGE));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return { address: `http://127.0.0.1:${server.address().port}/`, paths };
}

export async function visit(address: string, options: BrowserContextOptions = {}): Promise<Page> {
  const page = await (await browser.newContext(options)).newPage();
  page.setDefaultTimeout(180_000);
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on(
    'request',
    (request) => request.url() !== address && !/^(blob|data):/.test(request.url()) && problems.push(request.url()),
  );
  await page.goto(address);
  return page;
}

export class Playground {
  constructor(readonly page: Page) {}

  /** Opens the page, and waits for its sample. */
  static async open(options: BrowserContextOptions = {}, address = PAGE.href): Promise<Playground> {
    const playground = new Playground(await visit(address, options));
    await playground.page.locator('#hits li').first().waitFor();
    return playground;
  }

  text(selector: string): Promise<string> {
    return this.page.textContent(selector);
  }

  async settled(): Promise<void> {
    await this.page.locator('#progress').waitFor({ state: 'hidden' });
    await this.page.locator('#results[aria-busy=false]').waitFor();
  }

  async startOn(files: Record<string, string | Uint8Array>): Promise<void> {
    const payloads = Object.entries(files).map(([name, data]) => ({ name, mimeType: '', buffer: Buffer.from(data) }));
    await this.page.setInputFiles('#files', payloads);
  }

  /** Picks files, and gives the message of their failure, if there is one. */
  async pick(files: Record<string, string | Uint8Array>): Promise<string> {
    await this.startOn(files);
    await this.settled();
    return this.text('#failure');
  }

  /** Drops files and folders from the disk on the page. */
  async drop(...paths: string[]): Promise<void> {
    const title = await this.text('#index-title');
    const input = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await input.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
    await expect.poll(() => this.text('#index-title')).not.toBe(title);
  }

  async search(pattern: string): Promise<string> {
    await this.page.fill('#pattern', pattern);
    return this.verdict();
  }

  async verdict(): Promise<string> {
    await this.settled();
    return (await this.text('#verdict')).replace(/, found in .*/, '');
  }

  /** The listed hits, each as its place and `before[match]after`. */
  async hits(): Promise<string[]> {
    await this.settled();
    return this.page.locator('#hits li:visible').evaluateAll((items) =>
      items.map((item) => {
        const [place, [before, match, after]] = [...item.children].map((part) =>
          [...part.children].map((cell) => cell.textContent),
        );
        return `${place.join(' ')} ${before}[${match}]${after}`;
      }),
    );
  }

  async save(): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.page.click('#save')]);
    return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
  }
}
