import type { Points } from '../../../geometry/points.ts';
import type { Random } from '../../../geometry/random.ts';
import type { PointGroup, SiteKind } from '../../../geometry/symmetry/pointGroups.ts';
import type { Evidence } from '../../evidence/evidence.ts';
import { perEvidence } from '../../evidence/perEvidence.ts';
import type { OrbitModel } from '../../model/orbitModel.ts';
import type { Pausable, WorkMeter } from '../../model/work.ts';
import type { OrbitSizes } from './orbitSizes.ts';
import { Proposer } from './proposals.ts';
import { radialProfileOf } from './radialProfile.ts';
import type { RadialProfile } from './radialProfile.ts';
import { ResidualHistogram } from './residualHistogram.ts';
import { SitePool } from './sitePool.ts';
import { T } from './tune.ts';

const HIGHEST_ORDER = 120;
const POOL_CAPACITY = 4096;
/** Images closer than this share of the shortest distance merge into one atom. */
const SNAP_SHARE = 0.6;
/** In squared bonds: how close to a forbidden place is too close. */
const FORBIDDEN_REACH = 0.5 ** 2;

export interface Growth {
  sizes: OrbitSizes;
  random: Random;
  meter: WorkMeter;
  /** Places where no new atom may go. */
  forbidden?: Points;
}

/** Small orbits risk few distances and so tend to score best; now and then the size is drawn first, by its atoms. */
function oneSize(kinds: SiteKind[], random: Random): SiteKind[] {
  const sizes = [...new Set(kinds.map(({ size }) => size))];
  let draw = random.uniform() * sizes.reduce((sum, size) => sum + size ** T.sizePower, 0);
  const chosen = sizes.find((size) => (draw -= size ** T.sizePower) < 0);
  return kinds.filter(({ size }) => size === chosen);
}

/** Completes partial models, an orbit at a time, at the sites that best use the distances still unaccounted for. */
export class Grower {
  private readonly histogram: ResidualHistogram;
  private readonly proposer: Proposer;
  private readonly profile: RadialProfile;
  private readonly pool: SitePool;
  private readonly leaders: SitePool;
  private readonly operations: Float32Array;
  private readonly allowedSizes: Uint8Array = new Uint8Array(HIGHEST_ORDER + 1);
  private readonly snapRadius: number;
  private group: PointGroup | undefined;

  /** `sigma` is the width, in bonds, to which distances are told apart. */
  constructor({ guide, atoms, dimension }: Evidence, sigma: number) {
    this.histogram = new ResidualHistogram(guide, atoms, sigma, 5 * (POOL_CAPACITY + atoms) + 9 * HIGHEST_ORDER);
    const { arena } = this.histogram;
    this.profile = radialProfileOf(guide, atoms, dimension);
    this.proposer = new Proposer(guide, atoms, this.profile);
    this.pool = new SitePool(arena, POOL_CAPACITY);
    this.leaders = new SitePool(arena, atoms);
    this.operations = arena.floats(9 * HIGHEST_ORDER);
    this.snapRadius = SNAP_SHARE * Math.max(guide.values[0], 0.5);
  }

  /** Fills a model to its capacity. False when its orbits cannot sum to that. */
  *complete(model: OrbitModel, growth: Growth): Pausable<boolean> {
    const { histogram, proposer, pool, allowedSizes } = this;
    const { sizes, meter } = growth;
    const capacity = model.points.length / 3;
    this.load(model);
    meter.add(4 * model.atoms * model.orbits.length);
    pool.count = 0;

    for (let added = 0, failures = 0; model.atoms < capacity;) {
      let kinds = sizes.nextKinds(
        capacity - model.atoms,
        model.orbits.some(({ images }) => images.length === 1),
      );
      if (!kinds.length || failures > 5) return false;
      if (kinds.length > 1 && growth.random.uniform() < (added ? T.forced : T.forcedFirst))
        kinds = oneSize(kinds, growth.random);
      allowedSizes.fill(0);
      for (const { size } of kinds) allowedSizes[size] = 1;

      histogram.priceNewDistances(model.atoms);
      this.propose(model, kinds, added === 0, growth);
      this.rank(model, T.pool, growth);
      this.polish(model, Math.min(pool.count, T.polished), growth);
      if (!this.placeOne(model, growth.random)) {
        failures++;
        continue;
      }
      histogram.addNewest(model);
      proposer.addNewest(model);
      if (++added % T.settle === 0 || model.group.operations.length > 4) this.settle(model, meter);
      meter.add(2 * histogram.bins + 20 * model.atoms + 3000);
      if (meter.pauseIsDue()) yield model.placedPoints();
    }
    return true;
  }

  /** How much of each orbit's distances is in excess of the data; the highest are the likeliest to be misplaced. */
  excessByOrbit(model: OrbitModel, meter: WorkMeter): Float32Array {
    const { histogram, leaders } = this;
    const { address, stride } = leaders.sites;
    histogram.load(model);
    histogram.priceExcess();
    this.loadLeaders(model);
    leaders.scores.fill(0);
    histogram.arena.kernels.scoreSites(
      address,
      stride,
      leaders.count,
      histogram.costs.byteOffset,
      leaders.scores.byteOffset,
    );
    meter.add(4 * histogram.bins + 2 * model.atoms * leaders.count);
    return leaders.scores.slice(0, leaders.count);
  }

  /** The atoms of a whole model without symmetry, followed by at most `most` empty sites that continue its lattice. */
  withVacancies(model: OrbitModel, most: number, growth: Growth): Points {
    const { histogram, pool, proposer } = this;
    this.load(model);
    histogram.priceLikeness();
    this.allowedSizes.fill(1);
    pool.count = 0;
    for (let tries = T.vacancyTries * model.atoms; tries > 0; tries -= POOL_CAPACITY - most) {
      pool.count = proposer.nearAtoms(
        model,
        growth.random,
        Math.min(tries, POOL_CAPACITY - most),
        pool.sites,
        pool.count,
        0,
      );
      this.rank(model, most, growth);
    }
    this.polish(model, pool.count, growth);
    pool.keepBest(most, this.allowedSizes);
    growth.meter.add(T.vacancyTries * model.atoms * (70 + most / 2) + 20 * histogram.bins);
    const { x, y, z } = pool.sites;
    const sites = new Float64Array(3 * (model.atoms + pool.count));
    sites.set(model.points);
    for (let site = 0; site < pool.count; site++) sites.set([x[site], y[site], z[site]], 3 * (model.atoms + site));
    return sites;
  }

  /** Relaxation bends a wrong model to hide its faults; this straightens it again. */
  straighten(model: OrbitModel, rounds: number, meter: WorkMeter): void {
    this.histogram.copyAtoms(model, 0);
    for (let round = 0; round < rounds; round++) this.settle(model, meter);
  }

  private load(model: OrbitModel): void {
    if (this.group !== model.group) this.operations.set(model.group.operations.flat());
    this.group = model.group;
    this.histogram.load(model);
    this.proposer.load(model);
  }

  private propose(model: OrbitModel, kinds: SiteKind[], poolIsEmpty: boolean, { random, meter }: Growth): void {
    const { pool, proposer } = this;
    const order = model.group.operations.length;
    let tries = poolIsEmpty ? T.proposals + Math.min(2000, 12 * model.orbits.length) : T.proposals;
    // Few first sites to choose from keeps the starts varied, unless the first is also the last.
    if (!model.atoms && 3 * kinds[0].size < model.points.length) tries = Math.ceil(T.proposals ** random.uniform());
    const scattered = !model.atoms ? tries : order === 1 ? 0 : Math.ceil(tries * Math.min(0.5, order / 48));
    pool.count = proposer.nearAtoms(model, random, tries - scattered, pool.sites, pool.count, T.recent);
    pool.count = proposer.anywhere(model, kinds, random, scattered, pool.sites, pool.count);
    meter.add(70 * tries);
  }

  private rank(model: OrbitModel, kept: number, growth: Growth): void {
    this.score(model, this.pool.count, growth);
    this.pool.keepBest(kept, this.allowedSizes);
  }

  private score(model: OrbitModel, count: number, { meter, forbidden }: Growth): void {
    const { kernels } = this.histogram.arena;
    const { sites, scores, sizes } = this.pool;
    const { address, stride } = sites;
    const costs = this.histogram.costs.byteOffset;
    const order = model.group.operations.length;
    const operations = this.operations.byteOffset;
    if (order > 1) kernels.snapSites(address, stride, count, operations, order, this.snapRadius);
    kernels.scoreOrbits(address, stride, count, operations, order, costs, scores.byteOffset, sizes.byteOffset);
    kernels.scoreSites(address, stride, count, costs, scores.byteOffset);
    meter.add(count * (0.7 * model.atoms + 3 * order + 15));
    const { hollow, meanSquare, spread } = this.profile;
    for (let site = 0; hollow && site < count; site++) {
      scores[site] +=
        T.radial * 0.5 * ((sites.x[site] ** 2 + sites.y[site] ** 2 + sites.z[site] ** 2 - meanSquare) / spread) ** 2;
    }
    for (let at = 0; forbidden && at < forbidden.length; at += 3) {
      for (let site = 0; site < count; site++) {
        const gap =
          (sites.x[site] - forbidden[at]) ** 2 +
          (sites.y[site] - forbidden[at + 1]) ** 2 +
          (sites.z[site] - forbidden[at + 2]) ** 2;
        if (gap < FORBIDDEN_REACH) scores[site] = Infinity;
      }
    }
  }

  private polish(model: OrbitModel, count: number, growth: Growth): void {
    const { histogram, pool } = this;
    for (let round = 0; round < 2; round++) {
      histogram.arena.kernels.polishSites(
        pool.sites.address,
        pool.sites.stride,
        count,
        histogram.springs.byteOffset,
        1,
      );
    }
    growth.meter.add(5 * count * model.atoms);
    this.score(model, count, growth);
  }

  /** Picks among the best sites with Gumbel noise, which is to say in proportion to their tempered odds. */
  private placeOne(model: OrbitModel, random: Random): boolean {
    const { sites, scores, sizes, count } = this.pool;
    const temperature = T.noise + T.noiseK * model.atoms;
    let chosen = -1;
    let lowest = Infinity;
    for (let site = 0; site < Math.min(count, T.polished); site++) {
      const drawn = scores[site] + temperature * Math.log(-Math.log(random.uniform() + 1e-12));
      if (drawn < lowest && this.allowedSizes[Math.round(sizes[site])]) [chosen, lowest] = [site, drawn];
    }
    return chosen >= 0 && model.add(sites.x[chosen], sites.y[chosen], sites.z[chosen]);
  }

  /** Pulls every pair towards its nearest peak, so that small errors do not pile up. */
  private settle(model: OrbitModel, meter: WorkMeter): void {
    const { histogram, leaders } = this;
    const { x, y, z, address, stride } = leaders.sites;
    for (let round = 0; round < 2; round++) {
      this.loadLeaders(model);
      // Both ends of a pair move, so each takes about half the step.
      histogram.arena.kernels.polishSites(address, stride, leaders.count, histogram.springs.byteOffset, 0.6);
      for (let orbit = 0; orbit < leaders.count; orbit++) model.move(orbit, x[orbit], y[orbit], z[orbit]);
      if (round === 0) histogram.copyAtoms(model, 0);
    }
    histogram.load(model);
    meter.add(6 * model.atoms * (leaders.count + 5));
  }

  private loadLeaders({ points, starts, orbits }: OrbitModel): void {
    const { x, y, z } = this.leaders.sites;
    this.leaders.count = orbits.length;
    for (let orbit = 0; orbit < orbits.length; orbit++) {
      x[orbit] = points[3 * starts[orbit]];
      y[orbit] = points[3 * starts[orbit] + 1];
      z[orbit] = points[3 * starts[orbit] + 2];
    }
  }
}

export const growerFor = perEvidence((evidence, sigma) => new Grower(evidence, sigma));
