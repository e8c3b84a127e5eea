// Installs what the browser tests need and the machine lacks: a Chromium, and Redis.
import { installFromDebian, lacks } from './apt.js';
import { findBrowser } from './find-browser.js';
import { npm } from './npm.js';

const missing = [...(process.env.CHROMIUM ? [] : ['chromium-headless-shell']), 'redis-server'].filter(lacks);
if (missing.length) installFromDebian(...missing);
if (!findBrowser()) {
  console.error("Downloading Playwright's Chromium. If that fails, set CHROMIUM to a browser's path.");
  npm('exec', '--', 'playwright', 'install', '--no-shell', 'chromium');
}
