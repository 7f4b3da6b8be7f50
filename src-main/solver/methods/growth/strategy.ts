import { MILLISECOND } from '../../model/work.ts';
import type { Arm, Strategy } from '../../search/strategy.ts';
import { challenge } from './challenge.ts';
import { regrow } from './regrow.ts';
import { T } from './tune.ts';

/** Growth against the residual histogram, with no symmetry assumed. */
export const strategy: Strategy = {
  name: 'growth',

  arms({ atoms }, { symmetry }): Arm[] {
    // About the work of growing the structure once.
    const build = 0.04 * MILLISECOND * atoms + 300 * atoms ** 2;
    const common = { strategy: 'growth', firstBudget: 2 * build };
    const rivals: Arm = { ...common, label: 'looking for rivals', prior: 15, begins: 'from-winner' };
    if (!/^(auto|none|c1)$/i.test(symmetry)) return [rivals];
    return [
      rivals,
      { ...common, label: 'growth', prior: T.priorGrowth, begins: 'afresh' },
      { ...common, label: 'regrowing the best', prior: T.priorRelease, begins: 'from-elite' },
    ];
  },

  attempt(attempt) {
    const { arm, start } = attempt.task;
    return arm.begins === 'from-winner' && start ? challenge(attempt, start) : regrow(attempt, 'C1');
  },
};
