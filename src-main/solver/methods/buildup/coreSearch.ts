import type { Points } from '../../../geometry/points.ts';
import { Arena } from '../../kernels/arena.ts';
import type { WorkMeter } from '../../model/work.ts';
import { Apexes, MOST_APEXES } from './apexes.ts';
import type { Base, Letter } from './bases.ts';
import type { ValueStock } from './valueStock.ts';

/** In value errors: the most that a distance between two apexes is allowed to be off. */
export const APEX_TOLERANCE = 60;
/** In value errors, before magnification: three standard deviations of rounding. */
const CHECK_TOLERANCE = 1.8;
/** Cells of squared distance; the table must stay in the processor's second-level cache. */
const CELLS = 1 << 17;
/** Covers the rounding of single precision. */
const CELL_MARGIN = 0.1;

/**
 * Finds cores: a base and three apexes whose mutual distances are all in the list too.
 * These three checks on a rigid body pass by chance hardly ever.
 */
export class CoreSearch {
  private readonly stock: ValueStock;
  private readonly arena: Arena = new Arena(4 * MOST_APEXES + CELLS / 4);
  private readonly apexes: Apexes = new Apexes(this.arena);
  private readonly marks: Uint8Array;
  private readonly found: Int32Array;

  constructor(stock: ValueStock) {
    const { arena } = this;
    this.stock = stock;
    this.marks = new Uint8Array(arena.buffer, arena.floats(CELLS / 4).byteOffset, CELLS);
    this.found = new Int32Array(arena.buffer, arena.floats(MOST_APEXES).byteOffset, MOST_APEXES);
    const reach = APEX_TOLERANCE * stock.error;
    const scale = (CELLS - 3) / (stock.values[stock.values.length - 1] + reach) ** 2;
    for (const value of stock.values) {
      const first = Math.round(Math.max(0, Math.max(0, value - reach) ** 2 * scale - CELL_MARGIN));
      this.marks.fill(1, first, Math.round((value + reach) ** 2 * scale + CELL_MARGIN) + 1);
    }
    arena.kernels.useGrid(scale, CELLS - 1);
    arena.kernels.useAtoms(this.apexes.block.address, this.apexes.block.stride, 0);
  }

  /** The cores on a base whose cheapest and dearest apexes together cost at most `budget`. Undefined is a pause. */
  *coresOn(base: Base, letters: Letter[], budget: number, meter: WorkMeter): Generator<Points | undefined> {
    const { apexes, stock } = this;
    const left = stock.left.slice();
    if (base.edges.some(({ index }) => left[index]-- === 0)) return;
    const slack = APEX_TOLERANCE * stock.error * stock.values[stock.values.length - 1];
    meter.add(6 * apexes.raise(base, letters, left, budget, slack) + left.length);

    for (let cost = 0, first = 0; 2 * cost <= budget; cost++) {
      const end = apexes.ends[budget - cost];
      for (; first < apexes.ends[cost]; first++) {
        const partners = this.partnersOf(base, first, end, left);
        meter.add(100 + 1.2 * (end - first) + 30 * partners.length ** 2);
        for (let second = 0; second < partners.length; second++) {
          for (let third = 0; third < second; third++) {
            if (this.agree(base, partners[second], partners[third], left))
              yield this.coreOf(base, [first, partners[second], partners[third]]);
          }
        }
        if (meter.pauseIsDue()) yield;
      }
    }
  }

  /** The later apexes at a listed distance from one; `~apex` stands for its mirror image under the base. */
  private partnersOf(base: Base, apex: number, end: number, left: Int32Array): number[] {
    const { apexes, found } = this;
    const partners: number[] = [];
    for (let side = 1; side >= -1; side -= 2) {
      const count = this.arena.kernels.findMarked(
        apexes.x[apex],
        apexes.y[apex],
        side * apexes.height[apex],
        apex + 1,
        end,
        this.marks.byteOffset,
        found.byteOffset,
      );
      for (let hit = 0; hit < count; hit++) {
        const other = side > 0 ? found[hit] : ~found[hit];
        if (this.agree(base, apex, other, left)) partners.push(other);
      }
    }
    return partners;
  }

  private agree(base: Base, first: number, second: number, left: Int32Array): boolean {
    const { stock } = this;
    const { x, y, edges } = this.apexes;
    const p = first < 0 ? ~first : first;
    const q = second < 0 ? ~second : second;
    const distance = Math.sqrt(
      (x[p] - x[q]) ** 2 + (y[p] - y[q]) ** 2 + (this.heightOf(first) - this.heightOf(second)) ** 2,
    );
    const index = stock.find(distance, APEX_TOLERANCE * stock.error);
    if (index < 0) return false;
    // Apexes that share values with each other or with the base agree by congruence, which proves nothing.
    const used = [index, ...edges.subarray(3 * p, 3 * p + 3), ...edges.subarray(3 * q, 3 * q + 3)];
    if (used.some((value) => value >= 0 && used.filter((other) => other === value).length > left[value])) return false;
    return (
      Math.abs(distance - stock.values[index]) <=
      CHECK_TOLERANCE * stock.error * this.magnification(base, first, second, distance)
    );
  }

  /**
   * How much the errors of all the other edges show in the distance between two apexes. With λ the affine dependence
   * of the points, Σ λᵢλⱼ dᵢⱼ δdᵢⱼ = 0 to first order.
   */
  private magnification({ points, edges }: Base, first: number, second: number, distance: number): number {
    const { apexes, stock } = this;
    const [p, q] = [first < 0 ? ~first : first, second < 0 ? ~second : second];
    const [ofP, ofQ] = [this.heightOf(second), -this.heightOf(first)];
    const ofC = edges.length === 3 ? -(ofP * apexes.y[p] + ofQ * apexes.y[q]) / points[7] : 0;
    const ofB = -(ofP * apexes.x[p] + ofQ * apexes.x[q] + (ofC && ofC * points[6])) / points[3];
    const corners = [-ofP - ofQ - ofB - ofC, ofB, ofC];
    const products = [corners[0] * ofB, corners[0] * ofC, ofB * ofC];
    let sum = edges.reduce((total, { value }, edge) => total + (products[edge] * value) ** 2, 0);
    for (let corner = 0; corner < points.length / 3; corner++) {
      sum += (corners[corner] * ofP * stock.values[apexes.edges[3 * p + corner]]) ** 2;
      sum += (corners[corner] * ofQ * stock.values[apexes.edges[3 * q + corner]]) ** 2;
    }
    return ofP * ofQ === 0 ? Infinity : Math.sqrt(1 + sum / (ofP * ofQ * distance) ** 2);
  }

  private heightOf(apex: number): number {
    return apex < 0 ? -this.apexes.height[~apex] : this.apexes.height[apex];
  }

  private coreOf({ points }: Base, chosen: number[]): Points {
    const { x, y } = this.apexes;
    const placeOf = (apex: number): number[] => {
      const slot = apex < 0 ? ~apex : apex;
      return points.length === 9 ? [x[slot], y[slot], this.heightOf(apex)] : [x[slot], this.heightOf(apex), 0];
    };
    return Float64Array.of(...points, ...chosen.flatMap(placeOf));
  }
}
