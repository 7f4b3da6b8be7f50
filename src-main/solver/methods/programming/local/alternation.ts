import type { Random } from '../../../../geometry/random.ts';
import type { Pausable } from '../../../model/work.ts';
import type { Pairs } from '../pairs.ts';
import { descend, FULLY } from './descend.ts';
import { edgeObjective, randomCloud } from './edgeObjectives.ts';
import type { Edges } from './edgeObjectives.ts';
import { matchValues } from './matchValues.ts';

/** |r| has no gradient at 0, where its minima lie, so Eq. 4 is searched well rounded off, then sharpened by stages. */
const SOFTNESSES = { 3: [undefined], 4: [0.3, 1e-2, 1e-4, 1e-6, 1e-8] };
/** The share of the cost that counts as a gain while searching. */
const LEAST_GAIN = 1e-3;
/** In the optimisers' unit: a cost this low is an exact fit, with only polishing left. */
const EXACT = 1e-12;
/** A guard only: both steps lower the objective, so it settles, mostly within twenty rounds. */
const MAX_ROUNDS = 200;
/** Kicks in a row without a gain that end a start. Unkicked, one start in 1,500 finds even the octahedron. */
const PATIENCE = 30;

/** One start of Eq. 3 or Eq. 4, in the optimisers' unit. */
export class Alternation {
  /** The best coordinates so far. */
  x: Float64Array;
  private readonly softnesses: (number | undefined)[];
  private readonly pairs: Pairs;
  private readonly squares: Float64Array;
  private readonly dimension: number;
  private readonly random: Random;

  constructor(equation: 3 | 4, pairs: Pairs, squares: Float64Array, dimension: number, random: Random) {
    this.softnesses = SOFTNESSES[equation];
    this.pairs = pairs;
    this.squares = squares;
    this.dimension = dimension;
    this.random = random;
    this.x = randomCloud(pairs.atoms, dimension, random);
  }

  /** The best pair for each value at these coordinates, under the loss of `edgeObjective`. */
  assign(x: Float64Array = this.x, softness: number | undefined = this.softnesses.at(-1)): Int32Array {
    const { pairs, dimension } = this;
    const model = new Float64Array(pairs.count);
    for (let pair = 0; pair < pairs.count; pair++) {
      for (let axis = 0; axis < dimension; axis++) {
        model[pair] += (x[dimension * pairs.first[pair] + axis] - x[dimension * pairs.second[pair] + axis]) ** 2;
      }
    }
    const loss = (miss: number): number =>
      softness === undefined ? miss * miss : Math.sqrt(miss * miss + softness * softness);
    return matchValues(model, this.squares, loss);
  }

  /** The best coordinates for the assignment, then the reverse, until neither gains. Returns the cost. */
  private *settle(
    x: Float64Array,
    softness: number | undefined,
    leastGain: number,
    pairOfValue: Int32Array = this.assign(x, softness),
  ): Pausable<number> {
    const { pairs, squares } = this;
    for (let round = 1, previous = Infinity; ; round++, pairOfValue = this.assign(x, softness)) {
      const edges: Edges = {
        first: pairOfValue.map((pair) => pairs.first[pair]),
        second: pairOfValue.map((pair) => pairs.second[pair]),
        squares,
      };
      const cost = yield* descend(edgeObjective(edges, this.dimension, softness), edges, x, leastGain);
      if (round === MAX_ROUNDS || cost < EXACT || !(cost < (1 - LEAST_GAIN) * previous)) return cost;
      previous = cost;
    }
  }

  /** Disturbs x, or the assignment that it returns for x: one atom is thrown elsewhere, or two values change pairs. */
  private kick(x: Float64Array): Int32Array {
    const { random, squares, dimension } = this;
    const one = random.below(squares.length);
    const unlike = [...squares.keys()].filter((value) => Math.abs(squares[value] - squares[one]) > EXACT);
    if (unlike.length === 0 || random.uniform() < 0.5) {
      x.set(randomCloud(1, dimension, random), dimension * random.below(this.pairs.atoms));
      return this.assign(x, this.softnesses[0]);
    }
    const pairOfValue = this.assign(x, this.softnesses[0]);
    const other = random.pick(unlike);
    [pairOfValue[one], pairOfValue[other]] = [pairOfValue[other], pairOfValue[one]];
    return pairOfValue;
  }

  *search(): Pausable<void> {
    const [softest] = this.softnesses;
    let cost = yield* this.settle(this.x, softest, LEAST_GAIN);
    for (let idle = 0; idle < PATIENCE && cost >= EXACT; idle++) {
      const trial = this.x.slice();
      const trialCost = yield* this.settle(trial, softest, LEAST_GAIN, this.kick(trial));
      if (trialCost < (1 - LEAST_GAIN) * cost) [this.x, cost, idle] = [trial, trialCost, -1];
    }
    for (const softness of this.softnesses) yield* this.settle(this.x, softness, FULLY);
  }
}
