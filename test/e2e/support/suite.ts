import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import type { BrowserApp } from './browserApp.ts';
import { launchChromium } from './chromium.ts';

/** Shares one browser among a file's tests. Each test opens a fresh workbench, and fails if its page had a fault. */
export function workbenches<Kind extends BrowserApp>(Host: new (browser: Browser) => Kind) {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());
  return async () => {
    const app = await new Host(browser).start();
    onTestFinished(async () => {
      await app.close();
      expect(app.faults).toEqual([]);
    });
    return app;
  };
}
