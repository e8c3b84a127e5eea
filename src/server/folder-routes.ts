import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import type { Dictionary } from '../project/dictionary';
import { isLoopback } from '../site/site';
import type { ServedFolder } from './folder';
import { sendText, type Route } from './site';

/**
 * Checks the Host header against DNS rebinding: any site can point its own name at this computer, and could then read
 * the answers.
 */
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
      request.method !== 'GET'
        ? response.writeHead(405, { Allow: 'GET' }).end()
        : isOwnName(request, host)
          ? route(url, response, request)
          : sendText(response, 403, 'The folder is served only under this computer’s own name or address.');
  return {
    '/folder/file': guarded((url, response) => folder.sendFile(url.searchParams.get('path') ?? '', response)),
    '/folder/changes': guarded((_, response) => folder.sendChanges(response)),
  };
}
