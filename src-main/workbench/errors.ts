import { InputError } from '../geometry/inputError.ts';
import { LibraryError, NotFoundError } from '../library/errors.ts';
import type { ApiError, Result } from './api.ts';

/** An error that has crossed from another thread, which keeps no classes. */
export class ReportedError extends Error {
  readonly report: ApiError;

  constructor(report: ApiError) {
    super(report.message);
    this.report = report;
  }
}

export function apiErrorOf(error: unknown): ApiError {
  if (error instanceof ReportedError) return error.report;
  if (error instanceof InputError) {
    const kind = error instanceof LibraryError ? 'library' : error instanceof NotFoundError ? 'not-found' : 'input';
    const { file, line } = error.place;
    return { kind, message: error.message, ...(file && { file }), ...(line && { line }) };
  }
  console.error(error);
  const cause = error instanceof Error ? error.message : String(error);
  return { kind: 'fault', message: `Interpoint failed, through no fault of your input: ${cause}` };
}

export async function resultOf<Value>(work: () => Value | Promise<Value>): Promise<Result<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, error: apiErrorOf(error) };
  }
}
