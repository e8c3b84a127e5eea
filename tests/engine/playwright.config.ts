import { defineConfig } from '@playwright/test';
import base, { ENGINE_SERVER } from '../../playwright.config';

// These tests alone, which need no build of the app.
export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: '*.spec.ts',
  outputDir: '../../test-results',
  webServer: ENGINE_SERVER,
});
