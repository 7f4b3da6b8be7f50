import { join } from 'node:path';
import { expect, test } from 'vitest';
import { button, confirm, eventually, heading, instanceNames, verdict } from './support/actions.ts';
import { BridgedApp, sourceFile } from './support/bridgedApp.ts';
import { shapeList } from './support/lists.ts';
import { mainScenario } from './support/mainScenario.ts';
import { workbenches } from './support/suite.ts';

const open = workbenches(BridgedApp);

test('the main scenario holds over the desktop bridge', async () => {
  await mainScenario(await open());
});

test('native menus, native dialogs and files opened by the system drive the workbench', async () => {
  const app = await open();
  const { page, scratch } = app;
  await app.send({ type: 'files', files: [sourceFile(scratch.write('cube.dst', shapeList('cube')))] });
  await confirm(page, 'Import');
  await eventually(() => heading(page)).toBe('cube');

  await app.menu('solve');
  await eventually(() => verdict(page)).toMatch(/^Solved/);
  expect(String(await app.saving(() => app.menu('export-xyz')))).toMatch(/^8\n/);
  await app.menu('theme-dark');
  await eventually(() => page.locator('html').getAttribute('data-theme')).toBe('dark');

  await page.getByRole('listbox').press('Delete');
  await eventually(() => instanceNames(page)).toEqual([]);
  await app.menu('undo-delete');
  await eventually(() => instanceNames(page)).toEqual(['cube']);

  await app.answering('library', join(scratch.folder, 'Second.interpoint'), () => app.menu('new-library'));
  await button(page, 'Reconstruct C60').waitFor();
  await app.menu('show-queue');
  await eventually(() => heading(page)).toBe('Queue');
});
