// Runs the main flows in other browsers and on another renderer: Firefox, WebKit, and Mesa.
import { spawnSync } from 'node:child_process';
import { installFromDebian, lacks } from './apt.js';

const DISPLAY_PACKAGES = 'xvfb xauth libgl1-mesa-dri libgl1 libegl1 libegl-mesa0 libgles2';
const BROWSER_PACKAGES = 'firefox-esr libpci3 webkit2gtk-driver gstreamer1.0-plugins-good';

if (['firefox-esr', 'WebKitWebDriver', 'xvfb-run'].some(lacks))
  installFromDebian(...`${DISPLAY_PACKAGES} ${BROWSER_PACKAGES}`.split(' '));

const PLAYWRIGHT = ['playwright', 'test', '--config', 'tests/elsewhere'];
const ON_MESA = ['rendering', 'interface', 'recompiling', 'loops', 'probes', 'passes', 'exporting'];

const runs = [
  spawnSync('npx', [...PLAYWRIGHT, 'mesa', ...ON_MESA], {
    stdio: 'inherit',
    env: { ...process.env, RENDERER: 'mesa' },
  }),
  // Firefox and WebKit have WebGL2 only with a window, and one window at a time has the keyboard.
  // They come last, so that WebKit's screenshots stay in test-results/.
  spawnSync(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1440x1000x24', 'npx', ...PLAYWRIGHT, '--workers=1', 'firefox', 'webkit'],
    { stdio: 'inherit' },
  ),
];
process.exit(runs.every(({ status }) => status === 0) ? 0 : 1);
