import { defineConfig } from '@playwright/test';
import base, { APP_SERVER } from '../../playwright.config';

export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: '*.bench.ts',
  outputDir: '../../test-results',
  workers: 1,
  timeout: 900_000,
  webServer: APP_SERVER,
  use: { ...base.use, viewport: { width: 1440, height: 900 } },
});
