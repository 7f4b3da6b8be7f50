import { constants } from 'node:os';

/** In ms. Wrappers such as npm pass on a signal that the terminal has sent us already; that echo is no second Ctrl-C. */
const ECHO_WINDOW = 500;

/** The first Ctrl-C, SIGTERM or hang-up asks the search to stop. A second one quits at once. */
export function stopOnSignals(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > ECHO_WINDOW) process.exit(128 + constants.signals[name]);
      controller.abort();
    });
  }
  return controller.signal;
}
