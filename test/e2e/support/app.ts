import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';

export const WINDOW = { width: 1280, height: 800 };

/** Only a guard against hangs, generous because software WebGL shares its cores with the solver. */
export const PATIENCE_MILLISECONDS = 60_000;

/** The workbench in one of its hosts, as a scenario drives it. */
export interface App {
  page: Page;
  scratch: Scratch;
  /** Does something that opens a file dialog, and answers it with these files. */
  choosing(paths: string[], action: () => Promise<unknown>): Promise<void>;
  /** Does something that saves a file, and gives its bytes. */
  saving(action: () => Promise<unknown>): Promise<Buffer>;
  /** Quits, then starts on the same library. `page` is new afterwards. */
  restart(): Promise<void>;
  close(): Promise<void>;
}

/** A folder for one test's library, settings and files. */
export class Scratch {
  readonly folder = mkdtempSync(join(tmpdir(), 'interpoint-e2e-'));
  readonly library = join(this.folder, 'library.interpoint');

  write(name: string, text: string) {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Collects what no scenario should cause: uncaught errors, breaches of the content policy, and alerts. */
export function watchForFaults(page: Page, faults: string[]) {
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    // The browser logs every refused request, and scenarios cause some on purpose.
    if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
      faults.push(message.text());
  });
  page.on('dialog', (dialog) => {
    faults.push(`A script opened a dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
}
