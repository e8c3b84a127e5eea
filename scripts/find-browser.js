import { chromium } from '@playwright/test';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The headless shell comes first, since it starts pages faster. */
const COMMANDS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

/** The Chromium to test with: $CHROMIUM, else one on PATH, else Playwright's own. */
export function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return process.env.CHROMIUM || [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

const RENDERERS = {
  // Software rendering gives the same pixels on every machine.
  swiftshader: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  mesa: ['--use-gl=angle', '--use-angle=gl-egl', '--ignore-gpu-blocklist', '--enable-gpu'],
};

export const BROWSER_FLAGS = [
  ...RENDERERS[process.env.RENDERER ?? 'swiftshader'],
  // Otherwise the page itself is drawn through the software GPU too, which is slower.
  '--disable-gpu-compositing',
  '--disable-background-networking',
  '--use-fake-device-for-media-stream',
  '--use-fake-ui-for-media-stream',
  '--host-resolver-rules=MAP class.test 127.0.0.1',
];
