import { isDictionary } from '../project/dictionary';

/**
 * The content of site.json. The `clipspace` command makes it for each request, and a static host serves the one that
 * was built.
 */
export interface Site {
  /** The name of the project folder that is being served. */
  folder?: string;
  /** The class relay's address, which may be relative. */
  relay?: string;
  /** The address at which others on the network find the site. Only a page on loopback is told. */
  network?: string;
}

/** Fetches site.json. Returns undefined when the host cannot be reached. */
export async function fetchSiteInfo(): Promise<Site | undefined> {
  if (!navigator.onLine && !isLoopback(location.hostname)) return undefined;
  try {
    const response = await fetch('site.json', { cache: 'no-store' });
    const value: unknown = await response.json().catch(() => undefined);
    return isDictionary(value) ? value : {};
  } catch {
    return undefined;
  }
}

export const isLoopback = (hostname: string): boolean =>
  /^(127(\.\d+){3}|\[?::1\]?|(.+\.)?localhost)$/.test(hostname);
