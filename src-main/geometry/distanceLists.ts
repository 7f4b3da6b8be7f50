import { z } from 'zod';
import { InputError } from './inputError.ts';
import { MAX_VALUES } from './limits.ts';
import type { DistanceList } from './measurement.ts';
import { pairDistances } from './points.ts';
import { Random } from './random.ts';

export const listRecipeSchema = z.strictObject({
  /** Each pair is kept with this probability, which makes the kept pairs an Erdős–Rényi graph. */
  density: z.number().positive().max(1).default(1),
  /** The standard deviation of Gaussian noise on every value, in the list's unit. */
  noise: z.number().nonnegative().default(0),
  /** Second copies of true distances, as a share of the complete list. */
  surplus: z.number().min(0).max(1).default(0),
  /** Values drawn evenly between the shortest and the longest distance, as a share of the complete list. */
  falseShare: z.number().min(0).max(1).default(0),
  /** `pairs` keeps the order (1,2), (1,3), … and puts added values last. */
  order: z.enum(['shuffled', 'pairs', 'sorted']).default('shuffled'),
  seed: z.int().nonnegative().default(1),
});

export type ListRecipe = z.input<typeof listRecipeSchema>;

/** Each step has its own random stream, so a sweep over one setting leaves the other steps' draws alone. */
const STREAMS = { thinning: 101, surplus: 102, falseValues: 103, noise: 104, order: 105 };

/** A copy of the list that is thinned, padded, blurred and reordered as the recipe says. */
export function degradeList(list: DistanceList, recipe: ListRecipe = {}): DistanceList {
  const { density, noise, surplus, falseShare, order, seed } = listRecipeSchema.parse(recipe);
  const stream = (step: keyof typeof STREAMS): Random => new Random(seed, STREAMS[step]);
  const share = (fraction: number): number => Math.round(fraction * list.values.length);
  const all = [...list.values.keys()];

  const thinning = stream('thinning');
  const copied = surplus > 0 ? stream('surplus').shuffled(all).slice(0, share(surplus)) : [];
  const sources = all.filter(() => thinning.uniform() < density).concat(copied);
  let values = sources.map((source) => list.values[source]);

  const shortest = list.values.reduce((a, b) => Math.min(a, b), Infinity);
  const longest = list.values.reduce((a, b) => Math.max(a, b), 0);
  const inventing = stream('falseValues');
  for (let added = 0; added < share(falseShare); added++) {
    values.push(shortest + inventing.uniform() * (longest - shortest));
    // A false value borrows the esd of a true one, so that nothing marks it out.
    sources.push(inventing.pick(all));
  }
  if (!values.length) throw new InputError('no distance is left in the list; raise the density');
  if (values.length > MAX_VALUES) throw new InputError(`the list would pass the limit of ${MAX_VALUES} values`);

  const blurring = stream('noise');
  if (noise > 0) values = values.map((value) => Math.abs(value + noise * blurring.gaussian()));

  let places = [...values.keys()];
  if (order === 'shuffled') places = stream('order').shuffled(places);
  if (order === 'sorted') places.sort((a, b) => values[a] - values[b]);
  const { esds } = list;
  return {
    ...list,
    values: places.map((place) => values[place]),
    ...(esds && { esds: places.map((place) => Math.hypot(esds[sources[place]], noise)) }),
  };
}

/** The distances of a structure: complete, exact and shuffled unless the recipe says otherwise. */
export function distanceListOf(points: ArrayLike<number>, recipe: ListRecipe = {}): DistanceList {
  return degradeList({ kind: 'distances', values: Array.from(pairDistances(points)) }, recipe);
}
