// Runs a built main script as Electron would, under the remote control of the test that forked this process.
import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';
import { becomeReady, controls } from './electron.js';

registerHooks({
  resolve: (specifier, context, next) =>
    next(specifier === 'electron' ? new URL('./electron.js', import.meta.url).href : specifier, context),
});

const { main, beforeReady = [] } = JSON.parse(process.env.STAND_IN);
process.defaultApp = true;
process.on('message', async ({ id, name, args }) => {
  try {
    process.send({ id, value: await controls[name](...args) });
  } catch (error) {
    process.send({ id, failure: error.message });
  }
});
process.on('disconnect', () => process.exit(1));

// `ready` waits for the main module, so one that awaits `ready` at its top level hangs here too.
await import(pathToFileURL(main));
for (const [name, ...args] of beforeReady) controls[name](...args);
becomeReady();
