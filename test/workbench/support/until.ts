import { setTimeout as delay } from 'node:timers/promises';

/** Only a guard against hangs. */
const PATIENCE_MS = 90_000;

/** Looks until it sees something truthy, and returns that. */
export async function until<Value>(look: () => Value | Promise<Value>, everyMs = 10) {
  for (const start = Date.now(); Date.now() - start < PATIENCE_MS; await delay(everyMs)) {
    const value = await look();
    if (value) return value;
  }
  throw new Error(`Never came true: ${look}`);
}
