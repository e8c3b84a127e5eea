import { spawnSync } from 'node:child_process';

/** Does nothing unless this is root. A machine with no apt-get is left as it is. */
export function installFromDebian(...packages) {
  if (process.getuid?.() !== 0) return;
  console.error(`Installing ${packages.join(', ')} with apt-get…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const words of [['update'], ['install', '--yes', '--no-install-recommends', ...packages]])
    spawnSync('apt-get', ['-qq', ...words], { env, stdio: ['ignore', 'ignore', 'inherit'] });
}

export const lacks = (command) => spawnSync(command, ['--version']).error !== undefined;
