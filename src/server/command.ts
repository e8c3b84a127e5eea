#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { isIPv6, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../package.json';
import { HELP, readInvocation } from './options';
import { createSiteServer } from './site';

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

function serve(host: string, port: number): void {
  if (!existsSync(join(SITE, 'index.html'))) fail('the app is not built. Run "npm run build".', 1);
  const server = createSiteServer(SITE);
  server.on('error', (error) => fail(explainListenError(error, host, port), 1));
  server.listen(port, host, () => {
    const address = `${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
    console.log(`Clipspace is at http://${address}/ (Ctrl+C stops it)`);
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
    serve(invocation.host, invocation.port);
    break;
  case 'mistake':
    fail(`${invocation.message}\nSee "clipspace --help".`, 2);
}
