import type { Method, SolveContext, SolveRequest } from './method.ts';
import type { Solution } from './solution.ts';

const loaders = import.meta.glob<Method>('./methods/*/method.ts', { import: 'method' });

/** Methods without a folder entry of their own are strategies of the portfolio. */
function loaderFor({ measurement, options }: SolveRequest): () => Promise<Method> {
  const name = measurement.kind === 'edges' ? 'assigned' : options.atomRange ? 'scan' : options.method;
  return loaders[`./methods/${name}/method.ts`] ?? loaders['./methods/auto/method.ts'];
}

/** Runs a request in this process. Throws an InputError when the data and the options do not go together. */
export async function solve(request: SolveRequest, context: SolveContext = {}): Promise<Solution> {
  const method = await loaderFor(request)();
  return method(request, context);
}
