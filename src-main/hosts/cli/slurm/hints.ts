import { basename, join } from 'node:path';
import { LAUNCHER } from '../../../jobs/slurm/scripts.ts';

/** As a shell would take it back. */
export function quoted(text: string): string {
  return /^[\w./][\w./=:@+-]*$/.test(text) ? text : `'${text.replace(/^-/, './-').replaceAll("'", "'\\''")}'`;
}

export function launcherCommand(action: string, folder: string): string {
  return `node ${quoted(join(folder, LAUNCHER))} ${action}`;
}

/** The next command to give, in the form that the user has: a cluster may have the bundle's launcher only. */
export function commandFor(action: string, folder: string): string {
  const isCarried = basename(process.argv[1]) === LAUNCHER;
  if (!isCarried) return `interpoint slurm ${action} ${quoted(folder)}`;
  return action === 'collect'
    ? 'copy results/ home, and "interpoint slurm collect" there'
    : launcherCommand(action, folder);
}
