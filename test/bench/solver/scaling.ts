import { distanceListOf } from '../../../src-main/geometry/distanceLists.ts';
import { buildShape } from '../../../src-main/geometry/shapes/catalogue.ts';
import { rmsdOf } from '../../solver/rmsd.ts';
import { median, milliseconds, seedsOf, solveByCommand, table } from './support.ts';
import type { Settings } from './support.ts';

export function benchScaling(settings: Settings): void {
  const row = table(`Mackay icosahedra: medians of ${settings.seeds} seeds`, [
    'Atoms',
    'Values ',
    'Solved',
    'In the solver',
    'Slowest  ',
    'Peak memory',
  ]);
  for (const atoms of [13, 55, 147, 309, 561, 923]) {
    const { points } = buildShape({ shape: 'mackay', atoms });
    const runs = seedsOf(settings).map((seed) =>
      solveByCommand(distanceListOf(points, { seed }).values, ['--seed', seed, '--time-limit', 30], settings),
    );
    const right = runs.filter((run) => run.status === 'solved' && rmsdOf(run, points) <= 0.01);
    const seconds = runs.map((run) => run.seconds);
    row(
      atoms,
      runs[0].assignment.values.length,
      `${right.length}/${runs.length}`,
      milliseconds(median(seconds)),
      milliseconds(Math.max(...seconds)),
      `${median(runs.map((run) => run.megabytes)).toFixed(0)} MB`,
    );
  }
}
