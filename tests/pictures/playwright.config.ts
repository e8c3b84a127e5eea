import { defineConfig } from '@playwright/test';
import base, { APP_SERVER } from '../../playwright.config';

export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: '*.spec.ts',
  outputDir: '../../test-results',
  webServer: APP_SERVER,
});
