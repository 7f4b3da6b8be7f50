import type { Command } from 'commander';
import { InvalidArgumentError } from 'commander';
import { parseInteger } from '../arguments.ts';
import { libraryOption } from '../library/libraryFlag.ts';
import type { ServeFlags } from '../library/serveAction.ts';

const EXAMPLES = `
The first line of output is the address, with a token that changes at every launch.

Examples:
  interpoint serve
  interpoint serve --library thesis.interpoint     created if it is missing
  interpoint serve --port 8123 --no-open           then, from a laptop: ssh -L 8123:127.0.0.1:8123 workstation`;

function parsePort(text: string): number {
  const port = parseInteger(text);
  if (port < 0 || port > 65535) throw new InvalidArgumentError('It must be from 0 to 65535.');
  return port;
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('open the workbench in a browser')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any free one)', parsePort)
    .addOption(libraryOption())
    .option('--no-open', 'print the address without opening a browser')
    .addHelpText('after', EXAMPLES)
    .action(async (flags: ServeFlags) => (await import('../library/serveAction.ts')).serve(flags));
}
