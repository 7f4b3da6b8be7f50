import { groupName } from '../../../geometry/symmetry/pointGroups.ts';
import type { ExactList } from '../../evidence/evidence.ts';
import { perEvidence } from '../../evidence/perEvidence.ts';
import { OrbitModel } from '../../model/orbitModel.ts';
import { MILLISECOND } from '../../model/work.ts';
import type { Pausable } from '../../model/work.ts';
import type { Arm, Attempt, Findings, Strategy } from '../../search/strategy.ts';
import { grow } from '../growth/grow.ts';
import { OrbitSizes } from '../growth/orbitSizes.ts';
import { scorerFor } from '../growth/siteScorer.ts';
import { ownDistances, siteWith, TwofoldSites } from './sites.ts';
import type { OwnDistances } from './sites.ts';

/** In bonds: the histogram's σ for the few orbits that are left to growth. */
const GROWTH_WIDTH = 0.005;
/** So many orbits do not agree with each other by chance. */
const CONVINCING_ORBITS = 5;
const MOST_PARTNERS = 400;

const sitesFor = perEvidence(
  ({ exactList, atoms }) =>
    new TwofoldSites(exactList as ExactList, ownDistances(exactList as ExactList, atoms) as OwnDistances),
);

/** A first orbit and those that agree with it and with each other, the most widely agreed first. */
function orbitsAround([x, y, z]: number[], sites: TwofoldSites): number[] {
  const { places } = sites;
  const partners: number[] = [];
  for (let offset = 0; offset < places.length && partners.length < MOST_PARTNERS; offset += 3) {
    if (sites.agrees(x, y, z, offset)) partners.push(offset);
  }
  const agree = (one: number, other: number): boolean =>
    sites.agrees(places[one], places[one + 1], places[one + 2], other);
  const ranked = partners.map((offset) => ({
    offset,
    support: partners.filter((other) => agree(offset, other)).length,
  }));
  const chosen: number[] = [];
  for (const { offset } of ranked.sort((a, b) => b.support - a.support)) {
    if (chosen.every((other) => agree(offset, other))) chosen.push(offset);
  }
  return [x, y, z, ...chosen.flatMap((offset) => [...places.subarray(offset, offset + 3)])];
}

/** The longest own distance belongs to some orbit. Each turn gives it one companion, and tries every third. */
function* buildOrbits({ evidence, task, random, meter }: Attempt): Pausable<Findings> {
  const { atoms, exactList } = evidence;
  const own = ownDistances(exactList as ExactList, atoms)?.general ?? [];
  const sites = sitesFor(evidence, 0);
  const second = own.length - 2 - task.turn;
  for (let third = 0; third < second; third++) {
    const first = siteWith(own[own.length - 1], own[second], own[third]);
    if (!first) continue;
    const leaders = orbitsAround(first, sites);
    meter.add(2 * sites.places.length);
    if (meter.pauseIsDue()) yield;
    if (leaders.length < 3 * CONVINCING_ORBITS) continue;

    // Orbits whose own distances coincide with others are left to growth.
    const model = OrbitModel.of(leaders, 3, 'D2', atoms);
    const growth = {
      scorer: scorerFor(evidence, GROWTH_WIDTH),
      sizes: new OrbitSizes(model.group, 3, atoms),
      random,
      meter,
    };
    const fit = (yield* grow(model, growth)) ? yield* evidence.refine(model, meter) : undefined;
    if (fit?.explains) return { fits: [fit] };
  }
  return { fits: [], exhausted: second <= 1 };
}

/** Exact build-up a whole orbit at a time, for precise lists whose multiplicities are those of the group D2. */
export const strategy: Strategy = {
  name: 'twofold',

  arms({ exactList, atoms, dimension }, { symmetry }): Arm[] {
    const isAllowed = dimension === 3 && (symmetry === 'auto' || groupName(symmetry) === 'D2');
    if (!isAllowed || !exactList || atoms < 4 * CONVINCING_ORBITS || !ownDistances(exactList, atoms)) return [];
    return [
      { strategy: 'twofold', label: 'exact orbits of D2', prior: 100, firstBudget: 20 * MILLISECOND, begins: 'afresh' },
    ];
  },

  attempt: buildOrbits,
};
