import { existsSync } from 'node:fs';
import { defineConfig } from 'vite';
import type { UserConfig } from 'vite';

const entries: Record<string, string> = {
  cli: 'src-main/hosts/cli/main.ts',
  solver: 'src-main/jobs/solverEntry.ts',
  electron: 'src-main/hosts/electron/main.ts',
};

/** Everything outside the window. Only packages that carry a binary stay outside the bundle. */
export const mainConfig: UserConfig = {
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'out/main',
    rolldownOptions: {
      input: Object.fromEntries(Object.entries(entries).filter(([, path]) => existsSync(path))),
      external: ['electron', 'better-sqlite3', 'highs'],
      // Chunks sit beside the entries, so every module finds solver.js next to its own URL.
      output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig(mainConfig);
