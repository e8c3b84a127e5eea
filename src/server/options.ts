import { parseArgs } from 'node:util';

export interface Serving {
  host: string;
  port: number;
  folder?: string;
}

export type Invocation =
  | ({ kind: 'serve' } & Serving)
  | { kind: 'help' }
  | { kind: 'version' }
  | { kind: 'mistake'; message: string };

const DEFAULT_HOST = '127.0.0.1';
const DEFAULT_PORT = 4747;

export const HELP: string = `Usage: clipspace [FOLDER] [options]

Serves the Clipspace shader playground. With a FOLDER that has a project.json,
it shows that project, and follows the changes that another editor saves.

  --port <number>   Port to listen on (default ${DEFAULT_PORT}; 0 picks a free one)
  --host <address>  Address to listen on (default ${DEFAULT_HOST}, this computer only;
                    0.0.0.0 lets others on the network in)
  -h, --help        Show this text
  -v, --version     Show the version`;

export function readInvocation(args: string[]): Invocation {
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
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
    if (positionals.length > 1)
      return { kind: 'mistake', message: `only one folder can be served, not ${positionals.length}.` };
    return { kind: 'serve', host: values.host, port: Number(values.port), folder: positionals.at(0) };
  } catch (error) {
    return { kind: 'mistake', message: (error as Error).message };
  }
}
