import { InputError } from '../../../geometry/inputError.ts';
import { Random } from '../../../geometry/random.ts';
import type { Evidence, Fit } from '../../evidence/evidence.ts';
import { evidenceBuilder } from '../../evidence/loadEvidence.ts';
import type { Method } from '../../method.ts';
import type { SolveOptions } from '../../options.ts';
import { strategies } from '../../search/attempts.ts';
import { Campaign } from '../../search/campaign.ts';
import { conclude } from '../../search/conclude.ts';
import { runCampaign } from '../../search/runCampaign.ts';
import type { Arm } from '../../search/strategy.ts';

/** Worse than any real fit's score, and still finite. */
const UNFITTED_SCORE = 1e9;

function armsFor(evidence: Evidence, options: SolveOptions): Arm[] {
  const { method, symmetry } = options;
  const shareOf = (name: string): number => (method === 'auto' ? (evidence.strategyShares?.[name] ?? 1) : 1);
  const arms = strategies
    .filter(({ name }) => shareOf(name) > 0)
    .flatMap((strategy) => strategy.arms(evidence, options))
    .map((arm) => ({
      ...arm,
      prior: arm.prior * shareOf(arm.strategy),
    }))

    .filter((arm) => method === 'auto' || arm.strategy === method || arm.begins === 'from-winner');
  if (arms.some(({ begins }) => begins === 'afresh')) return arms;
  if (method === 'buildup')
    throw new InputError('the buildup method needs a complete, precise list and no fixed symmetry');
  if (method === 'growth')
    throw new InputError(`the growth method uses no symmetry; choose auto or orbits for ${symmetry}`);
  throw new InputError(`the search over orbits cannot place ${evidence.atoms} atoms with symmetry ${symmetry}`);
}

/** What a run gives when it is stopped before its first attempt ends: atoms at random, plainly not a fit. */
function unfitted({ atoms, dimension, guide }: Evidence, seed: number): Fit {
  const random = new Random(seed);
  const side = guide.values[guide.values.length - 1] / Math.sqrt(dimension);
  const points = new Float64Array(3 * atoms).map((_, k) => (k % 3 < dimension ? side * random.uniform() : 0));
  return { points, score: UNFITTED_SCORE, explains: false };
}

/** The default solver: a portfolio of all strategies, or of the one that the options name. */
export const method: Method = async (request, context) => {
  const buildEvidence = await evidenceBuilder(request);
  const startedAt = performance.now();
  const { options } = request;
  const evidence = buildEvidence();
  const campaign = new Campaign(evidence, options, armsFor(evidence, options));
  const stoppedBy = await runCampaign(request, evidence, campaign, context, startedAt);

  const { best, rivals } = campaign.contenders;
  const solution = conclude(request, evidence, {
    fit: best?.fit ?? unfitted(evidence, options.seed),
    rivals: rivals.map(({ fit }) => fit),
    confirmed: campaign.isConfirmed,
    method: best?.method ?? options.method,
    confirmations: best?.lineages.size ?? 0,
    attempts: campaign.attempts,
    stoppedBy,
  });
  return { ...solution, seconds: (performance.now() - startedAt) / 1000 };
};
