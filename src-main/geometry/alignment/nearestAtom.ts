import type { Points } from '../points.ts';

/** Finds the atom nearest to a position, by walking outwards along x until no nearer one can follow. */
export class NearestAtom {
  /** The atom that the last call of `squaredGap` found. */
  atom: number = 0;
  private readonly order: Int32Array;
  private readonly sorted: Points;

  constructor(points: Points) {
    this.order = Int32Array.from({ length: points.length / 3 }, (_, atom) => atom);
    this.order.sort((a, b) => points[3 * a] - points[3 * b]);
    this.sorted = points.map((_, k) => points[3 * this.order[Math.floor(k / 3)] + (k % 3)]);
  }

  squaredGap(x: number, y: number, z: number): number {
    const { sorted, order } = this;
    let above = 0;
    for (let end = order.length; above < end;) {
      const middle = (above + end) >> 1;
      if (sorted[3 * middle] < x) above = middle + 1;
      else end = middle;
    }
    let least = Infinity;
    for (let step = 1; step >= -1; step -= 2) {
      for (let rank = step > 0 ? above : above - 1; rank >= 0 && rank < order.length; rank += step) {
        const dx = sorted[3 * rank] - x;
        if (dx * dx >= least) break;
        const dy = sorted[3 * rank + 1] - y;
        const dz = sorted[3 * rank + 2] - z;
        const gap = dx * dx + dy * dy + dz * dz;
        if (gap < least) {
          least = gap;
          this.atom = order[rank];
        }
      }
    }
    return least;
  }

  /** The nearest atom to each of `points`; several may share one. */
  partnersOf(points: Points): Int32Array {
    return new Int32Array(points.length / 3).map((_, atom) => {
      this.squaredGap(points[3 * atom], points[3 * atom + 1], points[3 * atom + 2]);
      return this.atom;
    });
  }
}
