import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { isLoopback } from '../site/site';

/** The network interfaces of containers, virtual machines and tunnels, which students are least likely to reach. */
const VIRTUAL: RegExp = /^(docker|br-|veth|virbr|vbox|vmnet|vEthernet|tun|utun|tap|wg|tailscale|zt)/i;

export const siteUrl = (host: string, port: number): string =>
  `http://${isIPv6(host) ? `[${host}]` : host}:${port}/`;

export const isEveryAddress = (host: string): boolean => host === '0.0.0.0' || host === '::';

/** Returns the addresses at which other computers find a server that listens on `host`, the likeliest first. */
export function networkUrls(
  host: string,
  port: number,
  interfaces: ReturnType<typeof networkInterfaces> = networkInterfaces(),
): string[] {
  if (!isEveryAddress(host)) return isLoopback(host) ? [] : [siteUrl(host, port)];
  return Object.entries(interfaces)
    .sort(([a], [b]) => Number(VIRTUAL.test(a)) - Number(VIRTUAL.test(b)))
    .flatMap(([, addresses = []]) => addresses)
    .filter(
      ({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'),
    )
    .map(({ address }) => siteUrl(address, port));
}
