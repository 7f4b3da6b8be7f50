import type { Dimension } from '../../../geometry/points.ts';
import type { Solution } from '../../solution.ts';
import type { GraphSearch } from './graphSearch.ts';

/** Enough to go on with, and few enough to read. */
const ATOMS_NAMED = 8;

const figure = (value: number): string => `${Number(value.toPrecision(2))}`;

function adviceOnEdges({ neighbours }: GraphSearch, dimension: Dimension): string {
  const needed = Math.min(dimension + 1, neighbours.length - 1);
  const weak = [...neighbours.keys()].filter((atom) => neighbours[atom].length < needed);
  if (weak.length === 0) return 'Add distances between distant parts of the structure.';
  const named = weak.slice(0, ATOMS_NAMED).map((atom) => atom + 1);
  const rest = weak.length > ATOMS_NAMED ? ` and ${weak.length - ATOMS_NAMED} more` : '';
  return `Add distances to the atoms that have fewer than ${needed}: number ${named.join(', ')}${rest}, counting from 1.`;
}

export function graphVerdict(
  search: GraphSearch,
  dimension: Dimension,
): Pick<Solution, 'status' | 'verdict' | 'advice'> {
  const { tally, tolerance, determinacy } = search;
  const { rms, worst } = tally.best;
  if (!tally.explained) {
    return {
      status: 'unsolved',
      verdict: `No structure found fits the edges to the tolerance of ${figure(tolerance)}: the best misses by ${figure(rms)} RMS, and ${figure(worst)} at worst.`,
      advice: [
        'If the distances are noisy, give their standard deviation as the tolerance.',
        search.isDecided
          ? 'Check the edges that miss by most: one wrong pair or value strains all the others.'
          : 'Allow more time or more starts.',
      ],
    };
  }

  const fits = `The structure fits every edge (${figure(rms)} RMS)`;
  if (search.isUnique) {
    const reason =
      determinacy === 'built-up'
        ? 'each atom is fixed by its distances to those before it'
        : `the graph is globally rigid and all ${tally.confirmations} starts that fit gave this shape`;
    return { status: 'solved', verdict: `${fits}, and ${reason}.`, advice: [] };
  }
  const ambiguous = (reason: string, advice: string): ReturnType<typeof graphVerdict> => ({
    status: 'ambiguous',
    verdict: `${fits}, but ${reason}.`,
    advice: [advice],
  });
  const moreEdges = adviceOnEdges(search, dimension);
  if (tally.rivals.length > 0) return ambiguous('so do different shapes: parts of it can bend or flip', moreEdges);
  if (determinacy === 'open') return ambiguous('the graph does not guarantee that no other shape does', moreEdges);
  if (determinacy === 'loose') return ambiguous('errors within the tolerance would change its shape', moreEdges);
  return ambiguous(
    'too few starts reached it to rule out other shapes',
    search.isDecided ? moreEdges : 'Allow more time or more starts.',
  );
}
