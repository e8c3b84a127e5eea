import { parseArgs } from 'node:util';

export interface ServeOptions {
  host: string;
  port: number;
  folder?: string;
  redis?: string;
  trustsProxy?: boolean;
}

export type Invocation =
  | ({ kind: 'serve' } & ServeOptions)
  | { kind: 'help' }
  | { kind: 'version' }
  | { kind: 'mistake'; message: string };

const DEFAULT_HOST = '127.0.0.1';
const DEFAULT_PORT = 4747;

export const HELP: string = `Usage: clipspace [FOLDER] [options]

Serves the Clipspace shader playground, and the relay for live classes. With a
FOLDER that has a project.json, it shows that project, and follows the changes
that another editor saves.

  --port <number>   Port to listen on (default ${DEFAULT_PORT}; 0 picks a free one)
  --host [address]  Let students on the network in. With an address, listen only
                    there (default ${DEFAULT_HOST}, this computer only)
  --redis <url>     Work as one with the other relays that use this Redis
  --trust-proxy     Take visitors' addresses from X-Forwarded-For
  -h, --help        Show this text
  -v, --version     Show the version`;

export function readInvocation(args: string[]): Invocation {
  try {
    const { values, positionals } = parseArgs({
      args: args.map((word, i) =>
        word === '--host' && (args.at(i + 1) ?? '-').startsWith('-') ? '--host=0.0.0.0' : word,
      ),
      allowPositionals: true,
      options: {
        port: { type: 'string', default: String(DEFAULT_PORT) },
        host: { type: 'string', default: DEFAULT_HOST },
        redis: { type: 'string' },
        'trust-proxy': { type: 'boolean' },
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
    if (values.redis !== undefined && !/^rediss?:\/\//.test(values.redis))
      return { kind: 'mistake', message: '--redis takes an address such as redis://127.0.0.1:6379.' };
    if (positionals.length > 1)
      return { kind: 'mistake', message: `only one folder can be served, not ${positionals.length}.` };
    return {
      kind: 'serve',
      host: values.host,
      port: Number(values.port),
      folder: positionals.at(0),
      redis: values.redis,
      trustsProxy: values['trust-proxy'],
    };
  } catch (error) {
    return { kind: 'mistake', message: (error as Error).message };
  }
}
