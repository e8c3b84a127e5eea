// npm runs this for `npm pack` and for an install from a git URL, and both need the built app.
import { npm } from './npm.js';

npm('run', '--silent', 'build', '--', '--logLevel', 'warn');
