import { pointGroup } from '../../../geometry/symmetry/pointGroups.ts';
import { searchBlur } from '../../evidence/evidence.ts';
import type { Evidence, Fit } from '../../evidence/evidence.ts';
import { OrbitModel } from '../../model/orbitModel.ts';
import { relax } from '../../model/relax.ts';
import { release } from '../../model/release.ts';
import type { Pausable } from '../../model/work.ts';
import type { Attempt, Checkpoint, Findings } from '../../search/strategy.ts';
import { growerFor } from './grower.ts';
import { OrbitSizes } from './orbitSizes.ts';
import { ruin } from './ruin.ts';
import { T } from './tune.ts';

interface Scored {
  model: OrbitModel;
  cost: number;
}

/** Relaxes a freshly grown model, spending little on one that is far behind `rivalCost`. */
function* settle(model: OrbitModel, rivalCost: number, { evidence, meter }: Attempt): Pausable<Scored> {
  const misfit = evidence.misfitAt(searchBlur(evidence));
  if (T.coarse && model.group.operations.length >= T.coarseOrder) {
    yield* relax(
      model,
      evidence.misfitAt(T.coarse * searchBlur(evidence)),
      { iterations: T.coarseIters, longestStep: 0.4, leastGain: 0.01 },
      meter,
    );
  }
  const stopping = { iterations: T.iters, longestStep: 0.2, leastGain: 0.01, goal: misfit.goal / 1e4 };
  let cost = yield* relax(model, misfit, stopping, meter);
  if (cost < T.more * rivalCost) cost = yield* relax(model, misfit, { ...stopping, iterations: T.iters2 }, meter);
  return { model, cost };
}

function modelFrom({ leaders, group }: Checkpoint, wanted: string, { dimension, atoms }: Evidence): OrbitModel {
  const model = OrbitModel.of(leaders, dimension, group, atoms);
  return group === wanted ? model : release(model, 0.01);
}

/** Ruin and regrow under a group: a walk over whole models that starts anew whenever it stalls. */
export function* regrow(attempt: Attempt, groupName: string): Pausable<Findings> {
  const { evidence, task, random, meter } = attempt;
  const { atoms, dimension } = evidence;
  const group = pointGroup(groupName);
  const growth = { sizes: new OrbitSizes(group, dimension, atoms), random, meter };
  const { goal } = evidence.misfitAt(searchBlur(evidence));
  const grower = growerFor(evidence, T.widths[task.turn % T.widths.length]);
  let current: Scored | undefined;
  let best: Scored | undefined;
  let bestFit: Fit | undefined;
  let refined: Scored | undefined;
  let record = Infinity;
  let stalls = 0;

  do {
    const from = current?.model;
    const resumed = !best && task.start ? modelFrom(task.start, groupName, evidence) : undefined;
    const model =
      resumed ??
      (from ? ruin(from, () => grower.excessByOrbit(from, meter), random) : new OrbitModel(group, dimension, atoms));
    meter.add(5000);
    stalls++;
    if (!(yield* grower.complete(model, growth))) continue;

    const trial = yield* settle(model, current?.cost ?? Infinity, attempt);
    if (!current || trial.cost < current.cost * (1 + T.uphill * random.uniform())) current = trial;
    if (!best || trial.cost < best.cost) best = trial;
    if (trial.cost < 0.97 * record) {
      [record, stalls] = [trial.cost, 0];
      if (trial.cost <= goal) {
        const fit = yield* evidence.refine(model.filter(), meter);
        refined = trial;
        if (fit.explains) return { fits: [fit], checkpoint: checkpointOf(trial) };
        if (!bestFit || fit.score < bestFit.score) bestFit = fit;
      }
    }
    if (!task.start && stalls > Math.min(T.stalls, T.stallsPerOrbit * (current.model.orbits.length - 1)))
      [current, record] = [undefined, Infinity];
  } while (meter.spent < task.budget);

  if (!best) return { fits: [] };
  const fits = best === refined ? [] : [yield* evidence.refine(best.model.filter(), meter)];
  return { fits: bestFit ? [bestFit, ...fits] : fits, checkpoint: checkpointOf(best) };
}

function checkpointOf({ model, cost }: Scored): Checkpoint {
  return { group: model.group.name, leaders: model.leaders(), cost };
}
