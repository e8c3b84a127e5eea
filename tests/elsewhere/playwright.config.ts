import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

export default defineConfig({
  ...base,
  testDir: '..',
  grepInvert: undefined,
  testMatch: '*.spec.ts',
  outputDir: '../../test-results',
  webServer: { ...base.webServer, cwd: '../..' },
});
