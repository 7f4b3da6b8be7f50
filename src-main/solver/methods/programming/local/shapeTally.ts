import type { Points } from '../../../../geometry/points.ts';
import type { Fit } from './edgeObjectives.ts';

/** Enough to show that the answer is open, and few enough to look through. */
const MAX_RIVALS = 4;

/** The outcome of a multistart so far: the best fit, and the distinct shapes among those that explain the data. */
export class ShapeTally {
  private readonly shapes: { fit: Fit; reached: number }[] = [];
  private closest?: Fit;
  private readonly costOf: (fit: Fit) => number;
  private readonly differ: (one: Points, other: Points) => boolean;

  constructor(costOf: (fit: Fit) => number, differ: (one: Points, other: Points) => boolean) {
    this.costOf = costOf;
    this.differ = differ;
  }

  add(fit: Fit, explains: boolean): void {
    if (!this.closest || this.costOf(fit) < this.costOf(this.closest)) this.closest = fit;
    if (!explains) return;
    const known = this.shapes.find((shape) => !this.differ(shape.fit.points, fit.points));
    if (known) {
      known.reached++;
      if (this.costOf(fit) < this.costOf(known.fit)) known.fit = fit;
    } else if (this.shapes.length <= MAX_RIVALS) this.shapes.push({ fit, reached: 1 });
    this.shapes.sort((a, b) => this.costOf(a.fit) - this.costOf(b.fit));
  }

  get isEmpty(): boolean {
    return !this.closest;
  }

  get explained(): boolean {
    return this.shapes.length > 0;
  }

  get best(): Fit {
    const best = this.shapes[0]?.fit ?? this.closest;
    if (!best) throw new Error('No start has been tallied.');
    return best;
  }

  get confirmations(): number {
    return this.shapes[0]?.reached ?? 1;
  }

  get rivals(): Fit[] {
    return this.shapes.slice(1).map(({ fit }) => fit);
  }
}
