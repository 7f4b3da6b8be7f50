import { InputError } from '../../geometry/inputError.ts';
import { MAX_ATOMS } from '../../geometry/limits.ts';
import type { EdgeList } from '../../geometry/measurement.ts';
import { checkDistances, checkEach } from '../tables/readColumns.ts';
import type { ColumnValues } from '../tables/readColumns.ts';

/** Atoms are numbered from 1, or from 0 if there is an atom 0. A pair may come twice if its distances agree. */
export function edgeListFrom(columns: ColumnValues): EdgeList {
  const { i, j, distance, lines, roundingStep } = columns;
  const base = i.includes(0) || j.includes(0) ? 0 : 1;
  for (const atoms of [i, j]) {
    checkEach(
      atoms,
      lines,
      (atom) => Number.isInteger(atom) && atom >= 0,
      'an atom number must be whole, zero or more',
    );
    checkEach(
      atoms,
      lines,
      (atom) => atom - base < MAX_ATOMS,
      `an atom number must be within the limit of ${MAX_ATOMS} atoms`,
    );
  }
  checkDistances(columns);
  const edges: EdgeList = { kind: 'edges', first: [], second: [], values: [], roundingStep };
  const rowOfPair = new Map<number, number>();
  lines.forEach((line, row) => {
    if (i[row] === j[row]) throw new InputError(`atom ${i[row]} is paired with itself`, { line });
    const pair = Math.min(i[row], j[row]) * (MAX_ATOMS + 1) + Math.max(i[row], j[row]);
    const earlier = rowOfPair.get(pair);
    if (earlier !== undefined) {
      if (distance[earlier] === distance[row]) return;
      throw new InputError(`atoms ${i[row]} and ${j[row]} have another distance on line ${lines[earlier]}`, { line });
    }
    rowOfPair.set(pair, row);
    edges.first.push(i[row] - base);
    edges.second.push(j[row] - base);
    edges.values.push(distance[row]);
  });
  return edges;
}
