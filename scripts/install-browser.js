// Installs a Chromium for the browser tests when the machine has none.
import { spawnSync } from 'node:child_process';
import { findBrowser } from './find-browser.js';
import { npm } from './npm.js';

function aptGet(...words) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync('apt-get', ['-qq', ...words], { env, stdio: ['ignore', 'ignore', 'inherit'] });
}

if (!findBrowser() && process.getuid?.() === 0) {
  console.error('Installing Chromium with apt-get…');
  aptGet('update');
  aptGet('install', '--yes', '--no-install-recommends', 'chromium');
}
if (!findBrowser()) {
  console.error("Downloading Playwright's Chromium. If that fails, set CHROMIUM to a browser's path.");
  npm('exec', '--', 'playwright', 'install', '--no-shell', 'chromium');
}
