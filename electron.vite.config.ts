import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import { creditLicences } from './scripts/creditLicences.ts';
import { mainConfig } from './vite.main.config.ts';

export default defineConfig({
  main: { ...mainConfig, build: { ...mainConfig.build, externalizeDeps: false } },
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
