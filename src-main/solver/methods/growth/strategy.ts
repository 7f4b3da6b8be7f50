import { allowsAsymmetry } from '../../search/strategy.ts';
import type { Arm, Strategy } from '../../search/strategy.ts';
import { challenge } from './challenge.ts';
import { workToGrow } from './grow.ts';
import { regrow } from './regrow.ts';

/** Growth against the residual histogram, with no symmetry assumed. */
export const strategy: Strategy = {
  name: 'growth',

  arms({ atoms }, options): Arm[] {
    const common = { strategy: 'growth', firstBudget: 2 * workToGrow(atoms) };
    const rivals: Arm = { ...common, label: 'looking for rivals', prior: 15, begins: 'from-winner' };
    if (!allowsAsymmetry(options)) return [rivals];
    return [
      rivals,
      { ...common, label: 'growth', prior: 6, begins: 'afresh' },
      { ...common, label: 'regrowing the best', prior: 12, begins: 'from-elite' },
    ];
  },

  attempt(attempt) {
    const { arm, start } = attempt.task;
    return arm.begins === 'from-winner' && start ? challenge(attempt, start) : regrow(attempt, 'C1');
  },
};
