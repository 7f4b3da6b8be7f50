import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, type ElectronApplication, type Page } from 'playwright-core';
import { eventually } from './actions.ts';
import { Scratch, watchForFaults, type App } from './app.ts';
import { SOFTWARE_WEBGL } from './chromium.ts';

/** Found without importing `electron`, which would start a download. */
export function electronBinary() {
  const pointer = 'node_modules/electron/path.txt';
  const binary = existsSync(pointer) && join('node_modules/electron/dist', readFileSync(pointer, 'utf8').trim());
  if (binary && existsSync(binary)) return binary;
  throw new Error('The Electron binary is not installed. Run `npx install-electron`, then this test again.');
}

/** The workbench in real Electron. Only the system's file dialogs are replaced. */
export class ElectronApp implements App {
  readonly scratch = new Scratch();
  readonly faults: string[] = [];
  page!: Page;
  private electron!: ElectronApplication;
  private saved = 0;

  async start() {
    const { folder, library } = this.scratch;
    const env = { ...process.env, INTERPOINT_HOME: folder };
    const args = ['.', `--library=${library}`, `--user-data-dir=${join(folder, 'profile')}`, ...SOFTWARE_WEBGL];
    this.electron = await _electron.launch({ executablePath: electronBinary(), args, env });
    this.page = await this.electron.firstWindow();
    watchForFaults(this.page, this.faults);
    await this.page.getByRole('navigation').waitFor();
    return this;
  }

  async choosing(filePaths: string[], action: () => Promise<unknown>) {
    await this.electron.evaluate(({ dialog }, paths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: paths });
    }, filePaths);
    await action();
  }

  async saving(action: () => Promise<unknown>) {
    const filePath = join(this.scratch.folder, `saved-${++this.saved}`);
    await this.electron.evaluate(({ dialog }, path) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
    }, filePath);
    await action();
    await eventually(() => existsSync(filePath)).toBe(true);
    return readFileSync(filePath);
  }

  async restart() {
    await this.electron.close();
    await this.start();
  }

  async close() {
    await this.electron?.close();
    this.scratch.remove();
  }
}
