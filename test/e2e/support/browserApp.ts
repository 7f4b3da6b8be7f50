import { readFileSync } from 'node:fs';
import type { Browser, BrowserContext, Page } from 'playwright-core';
import { serve } from '../../workbench/support/host.ts';
import { Scratch, watchForFaults, WINDOW, type App } from './app.ts';

/** The workbench in a browser, over a real `interpoint serve` with a library of its own. */
export class BrowserApp implements App {
  readonly scratch = new Scratch();
  readonly faults: string[] = [];
  page!: Page;
  server!: Awaited<ReturnType<typeof serve>>;
  private readonly browser: Browser;
  protected context!: BrowserContext;

  constructor(browser: Browser) {
    this.browser = browser;
  }

  async start() {
    this.server = await serve(this.scratch.folder, '--library', this.scratch.library);
    this.context = await this.browser.newContext({ viewport: WINDOW, colorScheme: 'light' });
    this.page = await this.context.newPage();
    watchForFaults(this.page, this.faults);
    await this.prepare();
    await this.page.goto(this.server.url.href);
    await this.page.getByRole('navigation').waitFor();
    return this;
  }

  /** Runs before the page loads. */
  protected async prepare() {}

  async choosing(paths: string[], action: () => Promise<unknown>) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(paths);
  }

  async saving(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return readFileSync(await download.path());
  }

  async restart() {
    await this.stop();
    await this.start();
  }

  async close() {
    await this.stop();
    this.scratch.remove();
  }

  private async stop() {
    await this.context.close();
    await this.server.stop('SIGTERM');
  }
}
