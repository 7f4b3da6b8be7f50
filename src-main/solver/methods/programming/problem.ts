import type { Graph } from '../../../geometry/adjacencyError.ts';
import { InputError } from '../../../geometry/inputError.ts';
import { pairCount } from '../../../geometry/points.ts';
import type { Dimension } from '../../../geometry/points.ts';
import { checkRequest } from '../../checkRequest.ts';
import type { SolveRequest } from '../../method.ts';

/** The unassigned problem as the paper poses it: every value belongs to exactly one pair. */
export interface ListProblem {
  atoms: number;
  dimension: Dimension;
  /** In the input's order. */
  values: number[];
  sorted: number[];
}

export interface GraphProblem {
  atoms: number;
  dimension: Dimension;
  /** In a fixed order of its own, with first < second, so that the file's order changes nothing. */
  graph: Graph;
  roundingStep: number;
}

/** Options that the models have no term for are refused, never silently ignored. */
function refuseUnmodelled({ options }: SolveRequest, subject: string): void {
  if (options.outliers > 0) throw new InputError(`${subject} must fit every value, so --outliers does not apply`);
  if (options.multiplicity === 'unknown') {
    throw new InputError(`${subject} must use each value once, so --multiplicity unknown does not apply`);
  }
  if (!['auto', 'none'].includes(options.symmetry)) throw new InputError(`${subject} cannot impose a point group`);
}

export function listProblemOf(request: SolveRequest): ListProblem {
  const { measurement, options } = request;
  const subject = "the paper's models";
  if (measurement.kind !== 'distances') {
    throw new InputError(
      `${subject} need a list of distances; use the default method, or make a list with \`interpoint peaks\``,
    );
  }
  refuseUnmodelled(request, subject);
  const { atoms } = checkRequest(request);
  const { values } = measurement;
  if (values.length > pairCount(atoms)) {
    throw new InputError(
      `${subject} give every value a pair of its own, but ${atoms} atoms have ${pairCount(atoms)} pairs for ${values.length} values; the default method takes a surplus`,
    );
  }
  return { atoms, dimension: options.dimension, values, sorted: values.toSorted((a, b) => a - b) };
}

export function graphProblemOf(request: SolveRequest): GraphProblem {
  const { measurement, options } = request;
  if (measurement.kind !== 'edges') throw new InputError('Eq. 7 needs known pairs: an edge list, with rows `i j d`');
  refuseUnmodelled(request, 'a fit to an edge list');
  const { atoms } = checkRequest(request);
  const { values, roundingStep = 0 } = measurement;
  const low = measurement.first.map((atom, edge) => Math.min(atom, measurement.second[edge]));
  const high = measurement.first.map((atom, edge) => Math.max(atom, measurement.second[edge]));
  const highest = high.reduce((most, atom) => Math.max(most, atom), 0);
  if (highest >= atoms) throw new InputError(`the edges join ${highest + 1} atoms, which is more than ${atoms}`);
  if (values.length === 0 || values.some((value, edge) => !(value > 0) || low[edge] < 0 || low[edge] === high[edge])) {
    throw new InputError('an edge list needs edges, each of a positive length between two different atoms');
  }
  const order = [...values.keys()].sort((a, b) => values[a] - values[b] || low[a] - low[b] || high[a] - high[b]);
  const inOrder = (column: number[]): number[] => order.map((edge) => column[edge]);
  const graph = { first: inOrder(low), second: inOrder(high), values: inOrder(values) };
  return { atoms, dimension: options.dimension, graph, roundingStep };
}
