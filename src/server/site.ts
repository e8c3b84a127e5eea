import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import sirv from 'sirv';
import { entry, type Dictionary } from '../project/dictionary';
import { contentPolicy } from '../site/content-policy';

export type Route = (url: URL, response: ServerResponse, request: IncomingMessage) => unknown;

export function sendJson(response: ServerResponse, value: unknown): void {
  response
    .writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
    .end(JSON.stringify(value));
}

export const sendText = (response: ServerResponse, status: number, text: string): void =>
  void response.writeHead(status, { 'Content-Type': 'text/plain' }).end(text);

/** The script of the worker that reads models. A worker has the policy that its script is served with. */
const MODEL_READER: RegExp = /^\/assets\/worker-[\w-]+\.js$/;

/** A server for the built site. It knows only the files that were in the folder when it started. */
export function createSiteServer(site: string, routes: Dictionary<Route>): Server {
  const serveFile = sirv(site, {
    etag: true,
    gzip: true,
    // Files in assets/ are named by their content, so they never change.
    setHeaders: (response, path) =>
      response.setHeader(
        'Cache-Control',
        path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      ),
  });
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader(
      'Content-Security-Policy',
      contentPolicy(undefined, MODEL_READER.test(request.url ?? '')),
    );
    const url = new URL(`http://host${request.url}`);
    const route = entry(routes, url.pathname);
    if (route) return await route(url, response, request);
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    // Some mail programs percent-encode a link's # too.
    if (url.pathname.startsWith('/%23'))
      return response.writeHead(302, { Location: `./#${url.pathname.slice(4)}` }).end();
    // sirv does not check byte ranges fully, and nothing here is large enough to need them.
    delete request.headers.range;
    return serveFile(request, response, () => sendText(response, 404, 'Not found'));
  };
  return createServer((request, response) => void answer(request, response).catch(() => response.destroy()));
}
