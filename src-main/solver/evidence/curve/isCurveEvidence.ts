import type { Evidence } from '../evidence.ts';
import type { CurveEvidence } from './evidence.ts';

/** Unlike instanceof, this spares runs on lists the loading of the curve's code. */
export function isCurveEvidence(evidence: Evidence): evidence is CurveEvidence {
  return 'fitter' in evidence;
}
