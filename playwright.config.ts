import { defineConfig } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from './scripts/find-browser.js';

const PORT = Number(process.env.TEST_PORT ?? 47470);

export default defineConfig({
  testDir: 'tests/browser',
  grepInvert: /@long/,
  reporter: 'list',
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  webServer: { command: `node build/clipspace.js --port ${PORT}`, url: `http://127.0.0.1:${PORT}/` },
  use: {
    baseURL: `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1280, height: 720 },
    serviceWorkers: 'block',
    actionTimeout: 15_000,
    launchOptions: { executablePath: findBrowser(), args: BROWSER_FLAGS },
  },
});
