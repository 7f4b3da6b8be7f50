import type { Arena, PointBlock } from '../../kernels/arena.ts';
import type { Base, Letter } from './bases.ts';

/** Bounds the memory; the dearest apexes of the cheapest bases are left out beyond it. */
export const MOST_APEXES = 200_000;

/** The points at listed distances from every corner of a base, on one side of it, cheapest first. */
export class Apexes {
  /** In single precision, for the kernel. The third row is the height over the base, also in the plane. */
  readonly block: PointBlock;
  readonly x: Float64Array = new Float64Array(MOST_APEXES);
  readonly y: Float64Array = new Float64Array(MOST_APEXES);
  readonly height: Float64Array = new Float64Array(MOST_APEXES);
  /** Three stock indices an apex: its distances from A, B and C. */
  readonly edges: Int32Array = new Int32Array(3 * MOST_APEXES);
  /** For each cost, how many apexes cost at most that. */
  ends: number[] = [];

  constructor(arena: Arena) {
    this.block = arena.points(MOST_APEXES);
  }

  /** `letters` is an alphabet with two values to each cost. Returns how many combinations it tried. */
  raise(base: Base, letters: Letter[], left: Int32Array, highestCost: number, slack: number): number {
    const ab = base.points[3];
    const isTriangle = base.edges.length === 3;
    const [cx, cy] = isTriangle ? [base.points[6], base.points[7]] : [0, 1];
    // Feet on the line AB, which do not depend on the distance from C.
    const feet: { x: number; rest: number; a: Letter; b: Letter }[][] = Array.from(
      { length: highestCost + 1 },
      () => [],
    );
    for (const a of letters) {
      for (const b of letters) {
        if (a.cost + b.cost > highestCost) break;
        if (!left[a.index] || left[b.index] <= (a === b ? 1 : 0)) continue;
        const x = (a.value ** 2 - b.value ** 2 + ab * ab) / (2 * ab);
        const rest = a.value ** 2 - x * x;
        if (rest > -slack) feet[a.cost + b.cost].push({ x, rest, a, b });
      }
    }

    let count = 0;
    let tried = letters.length ** 2;
    this.ends = [];
    for (let cost = 0; cost <= highestCost; cost++) {
      if (!isTriangle)
        for (const { x, rest, a, b } of feet[cost]) count = this.put(count, x, 0, rest, a.index, b.index, -1);
      for (let k = 0; isTriangle && k < letters.length && letters[k].cost <= cost; k++) {
        const { index, value, cost: own } = letters[k];
        const row = feet[cost - own];
        tried += row.length;
        for (let foot = 0; left[index] && foot < row.length; foot++) {
          const { x, rest, a, b } = row[foot];
          const y = (rest + (x - cx) * (x - cx) + cy * cy - value * value) / (2 * cy);
          if (rest - y * y < -slack) continue;
          if (left[index] > (a.index === index ? 1 : 0) + (b.index === index ? 1 : 0))
            count = this.put(count, x, y, rest - y * y, a.index, b.index, index);
        }
      }
      this.ends.push(count);
    }
    return tried;
  }

  private put(slot: number, x: number, y: number, squaredHeight: number, a: number, b: number, c: number): number {
    if (slot === MOST_APEXES) return slot;
    this.block.x[slot] = this.x[slot] = x;
    this.block.y[slot] = this.y[slot] = y;
    this.block.z[slot] = this.height[slot] = Math.sqrt(Math.max(0, squaredHeight));
    this.edges[3 * slot] = a;
    this.edges[3 * slot + 1] = b;
    this.edges[3 * slot + 2] = c;
    return slot + 1;
  }
}
