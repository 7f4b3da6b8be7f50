import type { Points } from '../../geometry/points.ts';
import { superpose } from '../../geometry/superposition.ts';
import type { Evidence, Fit } from '../evidence/evidence.ts';

const MOST_SHAPES = 6;
/** In bonds: shapes closer than this RMSD are the same, however precise the data. */
const LEAST_RMSD = 0.003;
/** In bonds: one atom this far off makes a different shape, however many others agree. */
const LEAST_SHIFT = 0.3;
/** In σ: noise alone bends a structure by about 1, and two copies of it differ by more. */
const RMSD_SIGMAS = 3;
const SHIFT_SIGMAS = 8;

/** A distinct shape that explains the data. */
export interface Contender {
  fit: Fit;
  method: string;
  /** The independent lines of attempts that reached it. */
  lineages: Set<number>;
}

/** The best structure so far, and the distinct shapes that explain the data. */
export class Contenders {
  /** Best first. */
  readonly shapes: Contender[] = [];
  private readonly evidence: Evidence;
  private bestFailure: Contender | undefined;

  constructor(evidence: Evidence) {
    this.evidence = evidence;
  }

  get best(): Contender | undefined {
    return this.shapes[0] ?? this.bestFailure;
  }

  get rivals(): Contender[] {
    const [winner, ...others] = this.shapes;
    return others.filter(({ fit }) => this.keepsUp(fit, winner.fit));
  }

  /** A negative lineage marks an attempt that began from the winner, and so confirms nothing. */
  enter(fit: Fit, method: string, lineage: number): void {
    const newcomer: Contender = { fit, method, lineages: new Set(lineage < 0 ? [] : [lineage]) };
    if (!fit.explains && !this.evidence.patienceFor) {
      if (this.shapes.length) return;
      const held = this.bestFailure;
      const isClose = held && Math.abs(fit.score - held.fit.score) <= 0.01 * Math.abs(held.fit.score);
      if (held && isClose && this.isSameShape(held.fit.points, fit.points)) merge(held, newcomer);
      else if (!held || fit.score < held.fit.score) this.bestFailure = newcomer;
      return;
    }
    if (this.shapes.length && fit.score > this.shapes[0].fit.score && !this.keepsUp(fit, this.shapes[0].fit)) return;
    const twin = this.shapes.find((shape) => this.isSameShape(shape.fit.points, fit.points));
    if (twin) merge(twin, newcomer);
    else this.shapes.push(newcomer);
    this.shapes.sort((a, b) => a.fit.score - b.fit.score).splice(MOST_SHAPES);
  }

  private keepsUp(fit: Fit, winner: Fit): boolean {
    return (fit.misfit ?? fit.score) <= (winner.misfit ?? winner.score) + this.evidence.rivalMargin;
  }

  private isSameShape(first: Points, second: Points): boolean {
    const { resolution } = this.evidence;
    const { rmsd, points, partners } = superpose(first, second);
    const longestShift = Math.max(LEAST_SHIFT, SHIFT_SIGMAS * resolution);
    const staysNear = (partner: number, atom: number): boolean =>
      Math.hypot(...[0, 1, 2].map((axis) => points[3 * partner + axis] - first[3 * atom + axis])) <= longestShift;
    return rmsd <= Math.max(LEAST_RMSD, RMSD_SIGMAS * resolution) && partners.every(staysNear);
  }
}

function merge(held: Contender, { fit, method, lineages }: Contender): void {
  for (const lineage of lineages) held.lineages.add(lineage);
  if (fit.score < held.fit.score) Object.assign(held, { fit, method });
}
