import type { Method } from '../../method.ts';
import { localMethod } from '../programming/localMethod.ts';

/** Eq. 3: the squares of the misfits in squared distance. */
export const method: Method = localMethod('minlp', 3);
