import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { creditLicences } from './scripts/creditLicences.ts';
import { mainConfig } from './vite.main.config.ts';

/** electron-vite declares `__dirname` in every chunk that names it, a syntax error where a package has its own. */
const withoutCommonJsShims: Plugin = {
  name: 'without-commonjs-shims',
  configResolved: ({ plugins }) => void delete plugins.find(({ name }) => name === 'vite:esm-shim')?.renderChunk,
};

export default defineConfig({
  main: {
    ...mainConfig,
    plugins: [...(mainConfig.plugins ?? []), withoutCommonJsShims],
    build: { ...mainConfig.build, externalizeDeps: false },
  },
  preload: {
    build: {
      outDir: 'out/preload',
      externalizeDeps: false,
      rolldownOptions: {
        input: 'src-main/hosts/electron/preload.ts',
        // A sandboxed preload must be a single CommonJS file.
        output: { format: 'cjs', entryFileNames: 'preload.cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue(), creditLicences()],
    build: {
      outDir: 'out/renderer',
      minify: true,
      // The pages come from the local disk, where the viewer's and the plots' size costs little.
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
});
