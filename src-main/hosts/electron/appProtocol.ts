import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { protocol } from 'electron';
import { PAGE_HEADERS, rendererFolder } from '../pages.ts';

const SCHEME = 'app';
export const APP_URL = `${SCHEME}://interpoint/`;

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Must be called before the app is ready. */
export function declareAppProtocol(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** Serves the built pages and nothing else: a `file:` page could read the whole disk. */
export function serveAppProtocol(): void {
  const folder = rendererFolder();
  protocol.handle(SCHEME, async ({ url }) => {
    const { pathname } = new URL(url);
    // The build's file names need no escapes, so none is decoded.
    const file = join(folder, pathname === '/' ? 'index.html' : pathname);
    const isOurs = url.startsWith(APP_URL) && file.startsWith(folder);
    const body = isOurs ? await readFile(file).catch(() => undefined) : undefined;
    if (!body) return new Response('Not found.', { status: 404 });
    const type = MEDIA_TYPES[extname(file)] ?? 'application/octet-stream';
    return new Response(new Uint8Array(body), { headers: { ...PAGE_HEADERS, 'Content-Type': type } });
  });
}
