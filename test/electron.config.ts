import { defineConfig } from 'vitest/config';

/** `npm run test:electron`: the main scenario in real Electron, which needs its binary and a display. */
export default defineConfig({
  test: { include: ['test/e2e/*.electron.ts'], testTimeout: 300_000, hookTimeout: 120_000 },
});
