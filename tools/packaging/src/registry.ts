// An npm registry on loopback, for rehearsing a release. It runs in a worker, since the checks block their own thread.
// It posts its URL once it listens, and appends each `Publication` to the file `workerData`, as a line of JSON.
import { appendFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { parentPort, workerData } from 'node:worker_threads';

export interface Publication {
  /** The name and the version. */
  readonly id: string;
  readonly access: string | null;
}

/** What the registry tells of a package. */
interface Packument {
  readonly name: string;
  readonly 'dist-tags': object;
  readonly versions: Readonly<Record<string, { readonly dist: { readonly tarball: string } }>>;
}

/** What `npm publish` sends: one version, with its tarball in base64. */
interface Upload extends Packument, Pick<Publication, 'access'> {
  readonly _attachments: Readonly<Record<string, { readonly data: string }>>;
}

const packuments = new Map<string, Packument>();
const tarballs = new Map<string, Buffer>();

const pathOf = (url: string) => decodeURIComponent(new URL(url, 'http://127.0.0.1').pathname);

function publish({ name, versions, access, _attachments, 'dist-tags': tags }: Upload): void {
  const [[version, { dist }]] = Object.entries(versions);
  const earlier = packuments.get(`/${name}`)?.versions;
  packuments.set(`/${name}`, { name, 'dist-tags': tags, versions: { ...earlier, ...versions } });
  tarballs.set(pathOf(dist.tarball), Buffer.from(Object.values(_attachments)[0].data, 'base64'));
  appendFileSync(workerData, `${JSON.stringify({ id: `${name}@${version}`, access } satisfies Publication)}\n`);
}

const server = createServer(async (request, response) => {
  const path = pathOf(request.url ?? '/');
  const tarball = tarballs.get(path);
  if (tarball) return void response.end(tarball);
  if (request.method === 'PUT') publish((await json(request)) as Upload);
  response.writeHead(packuments.has(path) ? 200 : 404, {
    'content-type': 'application/json',
    'cache-control': 'no-store',
  });
  response.end(JSON.stringify(packuments.get(path) ?? { error: 'Not found' }));
});
server.listen(0, '127.0.0.1', () => {
  parentPort?.postMessage(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
