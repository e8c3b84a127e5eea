import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import sirv from 'sirv';
import { contentPolicy } from '../io/content-policy';
import { isLoopback } from '../io/site';
import { entry, type Dictionary } from '../project/dictionary';
import type { ServedFolder } from './folder';

export type Route = (url: URL, response: ServerResponse, request: IncomingMessage) => unknown;

export function sendJson(response: ServerResponse, value: unknown): void {
  response
    .writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
    .end(JSON.stringify(value));
}

const sendText = (response: ServerResponse, status: number, text: string): void =>
  void response.writeHead(status, { 'Content-Type': 'text/plain' }).end(text);

/** Any web page can point a name of its own at this computer, and would then be allowed to read the answers. */
function isOwnName({ headers }: IncomingMessage, host: string): boolean {
  const name = (headers.host ?? '')
    .toLowerCase()
    .replace(/:\d+$/, '')
    .replace(/^\[|\]$/g, '');
  const own = [host, hostname(), `${hostname()}.local`].map((other) => other.toLowerCase());
  return isIP(name) !== 0 || isLoopback(name) || own.includes(name);
}

export function folderRoutes(folder: ServedFolder, host: string): Dictionary<Route> {
  const guarded =
    (route: Route): Route =>
    (url, response, request) =>
      isOwnName(request, host)
        ? route(url, response, request)
        : sendText(response, 403, 'The folder is served only under this computer’s own name or address.');
  return {
    '/folder/file': guarded((url, response) => folder.sendFile(url.searchParams.get('path') ?? '', response)),
    '/folder/changes': guarded((_, response) => folder.sendChanges(response)),
  };
}

/** A server for the built site. It knows only the files that were in the folder when it started. */
export function createSiteServer(site: string, routes: Dictionary<Route>): Server {
  const serveFile = sirv(site, {
    etag: true,
    // Files in assets/ are named by their content, so they never change.
    setHeaders: (response, path) =>
      response.setHeader(
        'Cache-Control',
        path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      ),
  });
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Content-Security-Policy', contentPolicy());
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    const url = new URL(`http://host${request.url}`);
    const route = entry(routes, url.pathname);
    if (route) return await route(url, response, request);
    // Some mail programs percent-encode a link's # too.
    if (url.pathname.startsWith('/%23'))
      return response.writeHead(302, { Location: `./#${url.pathname.slice(4)}` }).end();
    // sirv does not check byte ranges fully, and nothing here is large enough to need them.
    delete request.headers.range;
    return serveFile(request, response, () => sendText(response, 404, 'Not found'));
  };
  return createServer((request, response) => void answer(request, response).catch(() => response.destroy()));
}
