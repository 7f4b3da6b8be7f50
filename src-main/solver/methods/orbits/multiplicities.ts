import type { Guide } from '../../evidence/evidence.ts';

/** The share of the pairs that is counted; false values make up the rest. */
const COUNTED_SHARE = 0.85;

/** How many classes of equal distances, each at most `width` wide, it takes to hold most pairs. */
export function classCount({ values, weights }: Guide, width: number): number {
  const sizes: number[] = [];
  let total = 0;
  for (let index = 0, first = -Infinity; index < values.length; index++) {
    if (values[index] - first > width) {
      first = values[index];
      sizes.push(0);
    }
    sizes[sizes.length - 1] += weights[index];
    total += weights[index];
  }
  const ascending = Float64Array.from(sizes).sort();
  let count = 0;
  for (let held = 0; held < COUNTED_SHARE * total;) held += ascending[ascending.length - ++count];
  return count;
}
