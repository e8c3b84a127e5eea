// Installs what the browser tests need and the machine lacks: a Chromium, and Redis.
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

if (spawnSync('redis-server', ['--version']).error && process.getuid?.() === 0) {
  console.error('Installing Redis with apt-get…');
  aptGet('update');
  aptGet('install', '--yes', '--no-install-recommends', 'redis-server');
}
