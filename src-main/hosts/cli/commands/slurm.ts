import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';
import { parseInteger } from '../arguments.ts';
import { addInputFlags } from '../inputFlags.ts';
import { libraryOption, parseId } from '../library/libraryFlag.ts';
import { addSolverFlags, optionsOfFlags } from '../solverFlags.ts';

/** Ten times the array that Slurm allows by default. */
const MOST_TASKS = 10_000;

const EXAMPLES = `
A bundle is a folder with the work, the program and the results. What follows -- goes to sbatch.

Examples:
  interpoint slurm experiment noise.yaml --bundle noise -- --partition=short
  interpoint slurm search hard.dst --tasks 32 --time-limit 3600 --bundle hard
  interpoint slurm status hard --follow
  interpoint slurm submit hard                      again, for tasks that were killed or failed
  interpoint slurm collect hard --output hard.pdb

On a cluster without Interpoint: make the bundle with --no-submit, copy it there, run
"node BUNDLE/cluster.mjs submit", and bring BUNDLE/results back.`;

// Apart, because only the last two may load SQLite.
const cluster = (): Promise<typeof import('../slurm/clusterActions.ts')> => import('../slurm/clusterActions.ts');
const sending = (): Promise<typeof import('../slurm/sendActions.ts')> => import('../slurm/sendActions.ts');
const collecting = (): Promise<typeof import('../slurm/collectActions.ts')> => import('../slurm/collectActions.ts');

function parseTaskCount(text: string): number {
  const count = parseInteger(text);
  if (count < 1 || count > MOST_TASKS) throw new InvalidArgumentError(`It must be from 1 to ${MOST_TASKS}.`);
  return count;
}

function submitting(command: Command): Command {
  return command
    .argument('[sbatch options...]', 'after --, such as --partition=short --mem=2G; kept for the next submission')
    .option('--max-running <count>', 'how many tasks of an array may run at once', parseTaskCount)
    .option('--json', 'print JSON');
}

function bundling(command: Command): Command {
  return submitting(command)
    .requiredOption('--bundle <folder>', 'a new folder, which the compute nodes can read and write')
    .option('--no-submit', 'only make the bundle, to carry it to a cluster')
    .addOption(libraryOption());
}

export function register(program: Command): void {
  const slurm = program
    .command('slurm')
    .description('run an experiment or one hard search as a Slurm job array')
    .addHelpText('after', EXAMPLES);
  const command = (name: string, description: string): Command => slurm.command(name).description(description);
  const ofBundle = (name: string, description: string): Command =>
    command(name, description).argument('<bundle>', "the bundle's folder");

  const experiment = command('experiment', "bundle and submit an experiment's waiting runs");
  bundling(experiment.argument('<experiment>', 'its file, or its number in the library'))
    .option('--tasks <count>', 'how many tasks share the runs (default: 100, or an hour each at most)', parseTaskCount)
    .option('--retry', 'include the failed and cancelled runs')
    .action(async (source, sbatch, flags) => (await sending()).sendExperiment(source, sbatch, flags));

  const search = command('search', 'bundle and submit one search; --time-limit and --workers are for each task');
  bundling(search.argument('<data>', "a file, or an instance's number in the library"))
    .requiredOption('--tasks <count>', 'how many tasks share the attempts', parseTaskCount)
    .option('--keep-going', 'let the other tasks look for rivals after one has solved it');
  addInputFlags(addSolverFlags(search)).action(async (source, sbatch, flags) =>
    (await sending()).sendSearch(source, sbatch, flags, optionsOfFlags(flags)),
  );

  submitting(ofBundle('submit', 'submit the tasks that are neither done nor in the queue')).action(
    async (bundle, sbatch, flags) => (await cluster()).submitFolder(bundle, sbatch, flags),
  );
  ofBundle('status', 'show how far the tasks are (exit code 3 until all are done)')
    .option('--follow', 'wait until no task is in the queue')
    .option('--json', 'print JSON')
    .action(async (bundle, flags) => (await cluster()).status(bundle, flags));
  ofBundle('cancel', 'cancel the tasks in the queue; their results so far are kept').action(async (bundle) =>
    (await cluster()).cancel(bundle),
  );
  ofBundle('collect', 'put the results in the library (exit code 3 if any is missing, or a search is not solved)')
    .option('--library <file>', 'the library (default: the one the bundle was made from)')
    .option('-o, --output <file>', "a search's structure, as .xyz or .pdb (default: model.xyz in the bundle)")
    .option('--conclude', "store a search's result now, without its missing parts")
    .option('--json', 'print JSON')
    .action(async (bundle, flags) => (await collecting()).collect(bundle, flags));
  command('release', "return an experiment's uncollected runs to the local queue")
    .argument('<experiment>', "the experiment's number", parseId)
    .addOption(libraryOption())
    .action(async (id, flags) => (await collecting()).release(id, flags));
  ofBundle('task', 'do one task here, as the batch script does')
    .argument('<task>', 'its number, from 0', parseInteger)
    .action(async (bundle, task) => (await cluster()).task(bundle, task));
}
