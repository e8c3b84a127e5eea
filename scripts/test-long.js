// Runs the main flows in another browser and on another renderer: Firefox, and Mesa.
import { spawnSync } from 'node:child_process';
import { installFromDebian, lacks } from './apt.js';

if (lacks('firefox-esr') || lacks('xvfb-run'))
  installFromDebian(
    ...'firefox-esr xvfb xauth libgl1-mesa-dri libgl1 libegl1 libegl-mesa0 libgles2 libpci3'.split(' '),
  );

const ON_MESA = ['rendering', 'interface', 'recompiling', 'loops', 'probes', 'passes', 'exporting'];

const runs = [
  // Firefox has WebGL2 only with a window.
  spawnSync(
    'xvfb-run',
    [
      '-a',
      '-s',
      '-screen 0 1440x1000x24',
      'npx',
      'playwright',
      'test',
      '--config',
      'tests/elsewhere',
      'firefox',
    ],
    { stdio: 'inherit' },
  ),
  spawnSync('npx', ['playwright', 'test', '--config', 'tests/elsewhere', 'mesa', ...ON_MESA], {
    stdio: 'inherit',
    env: { ...process.env, RENDERER: 'mesa' },
  }),
];
process.exit(runs.every(({ status }) => status === 0) ? 0 : 1);
