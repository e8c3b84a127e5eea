#!/usr/bin/env node
import { existsSync, statSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { RELAY_LIMITS } from '../live/protocol';
import { PROJECT_FILE } from '../project/folder';
import { isLoopback, type Site } from '../site/site';
import { ServedFolder } from './folder';
import { folderRoutes } from './folder-routes';
import { isEveryAddress, networkUrls, siteUrl } from './network';
import { HELP, readInvocation, type ServeOptions } from './options';
import { RedisBackplane } from './relay/redis-backplane';
import { Relay } from './relay/relay';
import { relayRoutes } from './relay/routes';
import { createSiteServer, sendJson, type Route } from './site';

/** This file runs as build/clipspace.js, beside dist/. */
const SITE: string = join(fileURLToPath(import.meta.url), '../../dist');

function fail(message: string, exitCode: number): never {
  console.error(`clipspace: ${message}`);
  process.exit(exitCode);
}

function explainListenError(error: NodeJS.ErrnoException, host: string, port: number): string {
  switch (error.code) {
    case 'EADDRINUSE':
      return `port ${port} is already in use. Choose another with --port.`;
    case 'EACCES':
      return `port ${port} needs administrator rights. Choose one above 1023 with --port.`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `"${host}" is not an address of this computer. Check --host.`;
    default:
      return error.message;
  }
}

function openFolder(path: string): ServedFolder {
  if (!existsSync(path)) fail(`there is no folder "${path}".`, 1);
  if (!statSync(path).isDirectory())
    fail(`"${path}" is a file. Name the folder that has ${PROJECT_FILE}; unpack a zip first.`, 1);
  if (!existsSync(join(path, PROJECT_FILE)))
    fail(`"${path}" has no ${PROJECT_FILE}. Export a project as a zip, and unpack that.`, 1);
  return new ServedFolder(path);
}

async function connectBackplane(url: string): Promise<RedisBackplane> {
  const backplane = new RedisBackplane(url, RELAY_LIMITS.idle);
  // The message leaves the address out, since it may hold a password.
  await backplane.connect().catch(() => fail('could not connect to Redis. Check --redis.', 1));
  return backplane;
}

function welcome({ address, port }: AddressInfo, folder: ServedFolder | undefined): string {
  const [first, ...others] = networkUrls(address, port);
  const beyond = isLoopback(address)
    ? 'To teach a live class, start it with --host.'
    : 'This computer has no network address for students to open.';
  return [
    `Clipspace is at ${siteUrl(isEveryAddress(address) ? '127.0.0.1' : address, port)} (Ctrl+C stops it)`,
    first ? `Students open ${first}${others.length ? ` (or ${others.join(', ')})` : ''}` : beyond,
    ...(folder ? [`It follows the folder ${folder.name}.`] : []),
  ].join('\n');
}

async function serve({ host, port, folder: path, redis, trustsProxy }: ServeOptions): Promise<void> {
  if (!existsSync(join(SITE, 'index.html'))) fail('the app is not built. Run "npm run build".', 1);
  const folder = path === undefined ? undefined : openFolder(path);
  const relay = new Relay({
    backplane: redis === undefined ? undefined : await connectBackplane(redis),
    trustsProxy,
  });
  const describe: Route = (_, response, { headers }) => {
    const listening = server.address() as AddressInfo;
    // The network address is looked up for each request, since a laptop changes networks.
    const network = isLoopback((headers.host ?? '').replace(/:\d+$/, ''))
      ? networkUrls(listening.address, listening.port).at(0)
      : undefined;
    sendJson(response, { folder: folder?.name, relay: 'relay', network } satisfies Site);
  };
  const server = createSiteServer(SITE, {
    '/site.json': describe,
    ...relayRoutes(relay),
    ...(folder && folderRoutes(folder, host)),
  });
  server.on('upgrade', (request, socket, head) =>
    request.url === '/relay' ? relay.upgrade(request, socket, head) : socket.destroy(),
  );
  server.on('error', (error) => fail(explainListenError(error, host, port), 1));
  server.listen({ port, host, backlog: 2048 }, () =>
    console.log(welcome(server.address() as AddressInfo, folder)),
  );
}

const invocation = readInvocation(process.argv.slice(2));
switch (invocation.kind) {
  case 'help':
    console.log(HELP);
    break;
  case 'version':
    console.log(version);
    break;
  case 'serve':
    await serve(invocation);
    break;
  case 'mistake':
    fail(`${invocation.message}\nSee "clipspace --help".`, 2);
}
