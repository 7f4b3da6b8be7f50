import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../geometry/inputError.ts';

/** Runs file operations, and turns the system's refusals (no such file, no permission, disk full) into InputErrors. */
export function withFile<Result>(file: string, action: 'read' | 'write', work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new InputError(`cannot ${action} it: ${cause}`, { file }) : error;
  }
}
