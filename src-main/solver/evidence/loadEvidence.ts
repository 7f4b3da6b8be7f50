import { checkRequest } from '../checkRequest.ts';
import type { SolveRequest } from '../method.ts';
import type { Evidence, EvidenceFactory } from './evidence.ts';

const loaders = import.meta.glob<EvidenceFactory>('./*/evidence.ts', { import: 'createEvidence' });

const FOLDERS: Record<string, string> = { distances: 'list', curve: 'curve', peaks: 'curve' };

/** Loads only the code that this kind of data needs. */
export async function evidenceBuilder(request: SolveRequest): Promise<() => Evidence> {
  const createEvidence = await loaders[`./${FOLDERS[request.measurement.kind]}/evidence.ts`]();
  return () => createEvidence(request, checkRequest(request).atoms);
}

export async function loadEvidence(request: SolveRequest): Promise<Evidence> {
  return (await evidenceBuilder(request))();
}
