import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Settings of an outer `npm install` or `npm pack` that would redirect or skip our own install. */
const INHERITED = /^npm_config_(global|location|prefix|local_prefix|dry_run|json|omit|production)$/i;

/** Runs npm in the package's folder and exits if it fails. Output goes to stderr: `npm pack` owns stdout. */
export function npm(...words) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));
  const shell = process.platform === 'win32';
  const { status } = spawnSync('npm', words, { cwd: root, env, shell, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
