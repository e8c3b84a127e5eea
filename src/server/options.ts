import { parseArgs } from 'node:util';

export type Invocation =
  | { kind: 'serve'; host: string; port: number }
  | { kind: 'help' }
  | { kind: 'version' }
  | { kind: 'mistake'; message: string };

const DEFAULT_HOST = '127.0.0.1';
const DEFAULT_PORT = 4747;

export const HELP: string = `Usage: clipspace [options]

Serves the Clipspace shader playground.

  --port <number>   Port to listen on (default ${DEFAULT_PORT}; 0 picks a free one)
  --host <address>  Address to listen on (default ${DEFAULT_HOST}, this computer only;
                    0.0.0.0 lets others on the network in)
  -h, --help        Show this text
  -v, --version     Show the version`;

export function readInvocation(args: string[]): Invocation {
  try {
    const { values } = parseArgs({
      args,
      options: {
        port: { type: 'string', default: String(DEFAULT_PORT) },
        host: { type: 'string', default: DEFAULT_HOST },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean', short: 'v' },
      },
    });
    if (values.help) return { kind: 'help' };
    if (values.version) return { kind: 'version' };
    if (!/^\d+$/.test(values.port) || Number(values.port) > 65535) {
      return {
        kind: 'mistake',
        message: `--port takes a whole number from 0 to 65535, not "${values.port}".`,
      };
    }
    // Node reads an empty host as every address, which would expose the server by accident.
    if (values.host.trim() === '') return { kind: 'mistake', message: '--host needs an address.' };
    return { kind: 'serve', host: values.host, port: Number(values.port) };
  } catch (error) {
    return { kind: 'mistake', message: (error as Error).message };
  }
}
