import { defineConfig } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from './scripts/find-browser.js';

const PORT = Number(process.env.TEST_PORT ?? 47470);
export const APP_URL = `http://127.0.0.1:${PORT}/`;
export const ENGINE_URL = `http://127.0.0.1:${PORT + 100}/`;

const cwd = import.meta.dirname;
const PAGE = '--config tests/engine/page/vite.config.ts';

export const APP_SERVER = { command: `node build/clipspace.js --port ${PORT}`, url: APP_URL, cwd };

/** Builds and serves the page that has the engine and no panels. */
export const ENGINE_SERVER = {
  command: `npx vite build ${PAGE} && npx vite preview ${PAGE} --port ${PORT + 100}`,
  url: ENGINE_URL,
  timeout: 180_000,
  cwd,
};

export default defineConfig({
  testDir: 'tests',
  testMatch: ['browser/*.spec.ts', 'engine/*.spec.ts'],
  reporter: 'list',
  workers: 2,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  webServer: [APP_SERVER, ENGINE_SERVER],
  use: {
    baseURL: APP_URL,
    viewport: { width: 1280, height: 720 },
    serviceWorkers: 'block',
    actionTimeout: 15_000,
    launchOptions: { executablePath: findBrowser(), args: BROWSER_FLAGS },
  },
});
