#!/usr/bin/env node
import { existsSync, statSync } from 'node:fs';
import { isIPv6, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import type { Site } from '../io/site';
import { PROJECT_FILE } from '../project/folder';
import { ServedFolder } from './folder';
import { HELP, readInvocation, type Serving } from './options';
import { createSiteServer, folderRoutes, sendJson } from './site';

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

function serve({ host, port, folder: path }: Serving): void {
  if (!existsSync(join(SITE, 'index.html'))) fail('the app is not built. Run "npm run build".', 1);
  const folder = path === undefined ? undefined : openFolder(path);
  const site: Site = { folder: folder?.name };
  const server = createSiteServer(SITE, {
    '/site.json': (_, response) => sendJson(response, site),
    ...(folder && folderRoutes(folder, host)),
  });
  server.on('error', (error) => fail(explainListenError(error, host, port), 1));
  server.listen(port, host, () => {
    const address = `${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
    console.log(`Clipspace is at http://${address}/ (Ctrl+C stops it)`);
    if (folder) console.log(`It follows the folder ${folder.name}.`);
  });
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
    serve(invocation);
    break;
  case 'mistake':
    fail(`${invocation.message}\nSee "clipspace --help".`, 2);
}
