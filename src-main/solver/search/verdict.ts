import type { Strength } from '../evidence/evidence.ts';
import type { Solution, StopCause } from '../solution.ts';

export interface Standing {
  explains: boolean;
  strength: Strength;
  rivals: number;
  /** Whether independent attempts agreed and a search for rivals was carried through. */
  confirmed: boolean;
  doubt?: string;
  stoppedBy: StopCause;
}

export type Verdict = Pick<Solution, 'status' | 'verdict' | 'advice'>;

export function verdictOn({ explains, strength, rivals, confirmed, doubt, stoppedBy }: Standing): Verdict {
  const longer = stoppedBy === 'finished' ? [] : ['Allow more time, or try another seed.'];
  if (!explains) {
    return {
      status: 'unsolved',
      verdict: 'No structure found explains the data to within their uncertainty. This is only the best fit.',
      advice: [...longer, 'Check the number of atoms and the dimension.'],
    };
  }
  if (rivals) {
    return {
      status: 'ambiguous',
      verdict: `At least ${rivals + 1} different shapes explain the data.`,
      advice: ['Compare the rival shapes: chemistry or a known symmetry may rule some out.'],
    };
  }
  if (strength === 'weak') {
    return {
      status: 'ambiguous',
      verdict:
        'This is the simplest shape found that explains the data, but they are too few or too noisy to rule out others.',
      advice: [],
    };
  }
  if (doubt) return { status: 'ambiguous', verdict: doubt, advice: [] };
  if (!confirmed) {
    return {
      status: 'ambiguous',
      verdict: 'This shape explains the data, but no search has confirmed it and ruled out its rivals.',
      advice: longer,
    };
  }
  return {
    status: 'solved',
    verdict: 'This structure explains the data to within their uncertainty, and no different shape found does as well.',
    advice: [],
  };
}
