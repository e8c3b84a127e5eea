import { createServer, type Server } from 'node:http';
import sirv from 'sirv';

/** A server for the built site. It knows only the files that were in the folder when it started. */
export function createSiteServer(folder: string): Server {
  const serveFile = sirv(folder, {
    etag: true,
    setHeaders(response, path) {
      // Files in assets/ are named by their content, so they never change.
      response.setHeader(
        'Cache-Control',
        path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      );
      response.setHeader('X-Content-Type-Options', 'nosniff');
    },
  });
  return createServer((request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.writeHead(405, { Allow: 'GET, HEAD' }).end();
      return;
    }
    // sirv does not check byte ranges fully, and nothing here is large enough to need them.
    delete request.headers.range;
    serveFile(request, response, () => {
      response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found');
    });
  });
}
