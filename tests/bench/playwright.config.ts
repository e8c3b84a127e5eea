import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: '*.bench.ts',
  outputDir: '../../test-results',
  workers: 1,
  timeout: 900_000,
  webServer: { ...base.webServer, cwd: '../..' },
  use: { ...base.use, viewport: { width: 1440, height: 900 } },
});
