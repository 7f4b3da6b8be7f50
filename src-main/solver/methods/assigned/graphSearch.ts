import { pairDistances } from '../../../geometry/points.ts';
import type { Points } from '../../../geometry/points.ts';
import type { Random } from '../../../geometry/random.ts';
import type { Pausable } from '../../model/work.ts';
import { descend, FULLY, ROUGHLY } from '../programming/local/descend.ts';
import { edgeObjective, edgesOf, fitOf, pointsOf, randomCloud, unitOf } from '../programming/local/edgeObjectives.ts';
import type { Edges, Fit } from '../programming/local/edgeObjectives.ts';
import { ShapeTally } from '../programming/local/shapeTally.ts';
import type { GraphProblem } from '../programming/problem.ts';
import { isGenericallyGloballyRigid } from './globalRigidity.ts';
import { canBeBuiltUp, neighbourLists } from './lateration.ts';
import { unfold } from './unfold.ts';

/**
 * What is known of a fit's uniqueness. `built-up`: proved. `rigid`: true of almost all coordinates, which these may not
 * be. `loose`: errors within the tolerance change the shape. `open`: the graph has too few edges, or badly spread ones.
 */
export type Determinacy = 'built-up' | 'rigid' | 'loose' | 'open';

/** In bonds: published coordinates are seldom more precise, whatever digits they are printed with. */
const TOLERANCE_FLOOR = 5e-4;
/** In tolerances. Eq. 7 weights long edges most, so its RMS is a little above a plain least-squares fit's. */
const EXPLAINED_RMS = 1.5;
export const EXPLAINED_WORST = 6;
/** Shapes differ when a distance differs by more than both this many bonds and this many tolerances. */
const DISTINCT_BONDS = 0.1;
const DISTINCT_TOLERANCES = 10;
/** Refits that probe for looseness; each costs a short descent. */
const SHAKES = 6;
/** In tolerances: the data's own errors may well be twice the typical ones along the direction that matters. */
const SHAKE_SIZE = 2;
/** Unstretched starts that must agree on a `rigid` shape: one with an equally likely twin passes once in 30,000. */
const CONFIRMATIONS = 15;
/** Starts spent on rivals after the first fit: to settle a `rigid` graph, and only to show some for an `open` one. */
const RIVAL_STARTS = { 'built-up': 0, loose: 0, open: 6, rigid: 200 };
/** Starts without a gain of this share, after which no better fit is expected. */
const PATIENCE = 50;
const LEAST_GAIN = 1e-3;

/** Eq. 7 from many starts, and what they show about whether the graph determines the shape. */
export class GraphSearch {
  readonly bond: number;
  readonly tolerance: number;
  readonly neighbours: number[][];
  readonly tally: ShapeTally;
  /** Undefined until a fit explains the data and has been examined. */
  determinacy?: Determinacy;
  private readonly problem: GraphProblem;
  private readonly unit: number;
  private readonly edges: Edges;
  private readonly distinct: number;
  private readonly x: Float64Array;
  private idleStarts: number = 0;
  private rivalStarts: number = 0;

  constructor(problem: GraphProblem, tolerance?: number) {
    const { graph, atoms, roundingStep } = problem;
    // Every atom has a neighbour, so the n/2 shortest edges are bonds.
    const bond = graph.values[Math.min(graph.values.length - 1, atoms >> 1)];
    this.problem = problem;
    this.bond = bond;
    this.tolerance = tolerance ?? Math.max(roundingStep / Math.sqrt(12), TOLERANCE_FLOOR * bond);
    this.distinct = Math.max(DISTINCT_BONDS * bond, DISTINCT_TOLERANCES * this.tolerance);
    this.unit = unitOf(graph.values);
    this.edges = edgesOf(graph, this.unit);
    this.neighbours = neighbourLists(graph, atoms);
    this.x = new Float64Array(atoms * problem.dimension);
    this.tally = new ShapeTally(
      (fit) => fit.quartic,
      (one, other) => this.differ(one, other),
    );
  }

  /** Atoms have names here, so two shapes are compared pair by pair. */
  private differ(one: Points, other: Points): boolean {
    const others = pairDistances(other);
    return pairDistances(one).some((distance, pair) => Math.abs(distance - others[pair]) > this.distinct);
  }

  *descendFrom(random: Random): Pausable<void> {
    const { edges, x } = this;
    const { atoms, dimension } = this.problem;
    // Stretching leads every start to the same shape, so rivals are looked for without it, and from plain starts too.
    if (this.rivalStarts % 2 === 1) x.set(randomCloud(atoms, dimension, random));
    else yield* unfold(edges, x, dimension, !this.tally.explained && this.idleStarts % 2 === 0, random);
    yield* descend(edgeObjective(edges, dimension), edges, x, FULLY);
  }

  /** Enters the coordinates that `descendFrom` reached. */
  record(): Fit {
    const { tally, tolerance } = this;
    const fit = fitOf(pointsOf(this.x, this.problem.dimension, this.unit), this.problem.graph);
    const gained = tally.isEmpty || fit.quartic < (1 - LEAST_GAIN) * tally.best.quartic;
    this.idleStarts = gained ? 0 : this.idleStarts + 1;
    if (tally.explained) this.rivalStarts++;
    tally.add(fit, fit.rms <= EXPLAINED_RMS * tolerance && fit.worst <= EXPLAINED_WORST * tolerance);
    return fit;
  }

  /** Finds the determinacy of the first fit that explains the data, straight after it is recorded. */
  *examine(random: Random): Pausable<void> {
    const { atoms, dimension } = this.problem;
    const { points } = this.tally.best;
    // Mirroring moves an atom by twice its height.
    const thickness = { flat: (DISTINCT_BONDS * this.bond) / 2, solid: this.distinct / 2 };
    const builtUp = yield* canBeBuiltUp(this.neighbours, points, thickness);
    if (!builtUp && !(yield* isGenericallyGloballyRigid(this.edges, atoms, dimension, random))) {
      this.determinacy = 'open';
      return;
    }
    this.determinacy = (yield* this.isLoose(random)) ? 'loose' : builtUp ? 'built-up' : 'rigid';
  }

  /** Refits the best shape to values shaken by errors like the data's own. */
  private *isLoose(random: Random): Pausable<boolean> {
    const { dimension, graph } = this.problem;
    const size = SHAKE_SIZE * this.tolerance;
    let errors: number[] = [];
    for (let shake = 0; shake < SHAKES; shake++) {
      // A nearly flat group buckles under errors of one sign only, so each shake is followed by its opposite.
      errors = graph.values.map((_, edge) => (shake % 2 ? -errors[edge] : size * random.gaussian()));
      const shaken = edgesOf({ ...graph, values: graph.values.map((value, edge) => value + errors[edge]) }, this.unit);
      const moved = this.x.slice();
      yield* descend(edgeObjective(shaken, dimension), shaken, moved, ROUGHLY);
      if (this.differ(this.tally.best.points, pointsOf(moved, dimension, this.unit))) return true;
    }
    return false;
  }

  get isUnique(): boolean {
    const { determinacy, tally } = this;
    if (tally.rivals.length > 0) return false;
    return determinacy === 'built-up' || (determinacy === 'rigid' && tally.confirmations > CONFIRMATIONS);
  }

  get isDecided(): boolean {
    if (!this.determinacy) return !this.tally.explained && this.idleStarts >= PATIENCE;
    const isRefuted = this.determinacy === 'rigid' && this.tally.rivals.length > 0;
    return this.isUnique || isRefuted || this.rivalStarts >= RIVAL_STARTS[this.determinacy];
  }
}
