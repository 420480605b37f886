// Writes dist/index.html: the page, with its styles, its script and its worker inside, so that it opens from a file.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { REPORT_STYLE } from '@refrain/collection/report';
import { buildSync } from 'esbuild';
import { PAGE, SOURCE } from './paths.js';

function bundled(entry: string, define: Record<string, string> = {}): string {
  const entryPoints = [fileURLToPath(new URL(entry, SOURCE))];
  return buildSync({ entryPoints, define, bundle: true, minify: true, conditions: ['refrain-source'], write: false })
    .outputFiles[0].text;
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

const style = REPORT_STYLE + bundled('page/style.css');
const script = bundled('page/main.ts', { WORKER_SCRIPT: JSON.stringify(bundled('worker/main.ts')) });

// No address is allowed for anything, here or in the worker, and no string may be parsed as HTML.
const policy = [
  "default-src 'none'",
  `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
  `style-src ${hashOf(style)}`,
  'worker-src blob:',
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
  'trusted-types worker',
];

const slots: Readonly<Record<string, string>> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">`,
  style: `<style>${style}</style>`,
  script: `<script>${script}</script>`,
};
const template = readFileSync(new URL('page/index.html', SOURCE), 'utf8');
writeFileSync(
  PAGE,
  template.replace(/<!-- (\w+) -->/g, (_, slot: string) => slots[slot]),
);
