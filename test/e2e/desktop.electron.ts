import { expect, onTestFinished, test } from 'vitest';
import { ElectronApp } from './support/electronApp.ts';
import { mainScenario } from './support/mainScenario.ts';

test('in Electron, a list is imported, solved, drawn and exported, and outlasts a restart', async () => {
  const app = new ElectronApp();
  onTestFinished(() => app.close());
  await mainScenario(await app.start());
  expect(app.faults).toEqual([]);
});
