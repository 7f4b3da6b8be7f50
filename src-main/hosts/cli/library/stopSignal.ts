const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Resolves when the user or the system asks this process to end. Winding up takes a few seconds at most. */
export function stopSignal(): Promise<NodeJS.Signals> {
  // The handlers stay: a terminal's Ctrl-C arrives twice when a launcher passes it on.
  return new Promise((resolve) => SIGNALS.forEach((signal) => process.on(signal, resolve)));
}
