import type { MethodName, Params, Replies, Result, WorkbenchApi } from '../../src-main/workbench/api.ts';
import { browserApi } from './browserApi.ts';
import { desktop } from './desktop.ts';

export const api: WorkbenchApi = desktop ?? browserApi;

export function unwrap<Value>(result: Result<Value>): Value {
  if (!result.ok) throw new Error(result.error.message);
  return result.value;
}

/** A deep copy without Vue's proxies, on which Electron's bridge throws, and without undefined fields. */
export function plain<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}

/** Rejects with a message that is ready to show. */
export async function call<Name extends MethodName>(method: Name, params: Params<Name>): Promise<Replies[Name]> {
  return unwrap(await api.call(method, plain(params)));
}
