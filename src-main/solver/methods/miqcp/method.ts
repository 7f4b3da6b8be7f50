import type { Method } from '../../method.ts';
import { localMethod } from '../programming/localMethod.ts';

/** Eq. 4: its least slacks are the absolute misfits in squared distance, and M drops out once y is fixed. */
export const method: Method = localMethod('miqcp', 4);
