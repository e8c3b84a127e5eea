// npm runs this for `npm pack` and for an install from a git URL, and both need the built app.
import { chmodSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { npm, root } from './npm.js';

/**
 * During `npm install --global <git URL>`, npm links the package to its temporary clone, unpacks through
 * that link and then deletes the clone. A real folder in the link's place receives the files instead.
 */
function unlinkTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(root).startsWith('git-clone')) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'clipspace');
  if (
    !existsSync(installed) ||
    !lstatSync(installed).isSymbolicLink() ||
    realpathSync(installed) !== realpathSync(root)
  )
    return;
  unlinkSync(installed);
  mkdirSync(installed);
}

npm('run', '--silent', 'build', '--', '--logLevel', 'warn');
chmodSync(join(root, 'build', 'clipspace.js'), 0o755);
// npm runs this script twice there. The first run is part of the install that makes the link, which still needs it.
if (!process.env._PACOTE_NO_PREPARE_) unlinkTemporaryClone();
