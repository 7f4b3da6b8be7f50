import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { DesktopEvent, MenuCommand } from '../../../src-main/workbench/bridge.ts';
import { BrowserApp } from './browserApp.ts';

/** Runs in the page: a stand-in for the preload script. Like the real bridge it clones, so a Vue proxy throws. */
function installBridge() {
  const token = new URLSearchParams(location.search).get('token');
  const native = async (name: string, argument: unknown) => ({
    ok: true,
    value: await window.nativeDialog(name, structuredClone(argument)),
  });
  window.interpoint = {
    async call(method: string, params: unknown) {
      const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
      const body = JSON.stringify(structuredClone(params));
      return (await fetch(`/api/${method}`, { method: 'POST', headers, body })).json();
    },
    onEvent(listener: (event: unknown) => void) {
      new EventSource(`/api/events?token=${token}`).onmessage = ({ data }) => listener(JSON.parse(data));
      return () => {};
    },
    onDesktopEvent(listener: unknown) {
      window.desktopListener = listener;
      return () => window.desktopListener === listener && (window.desktopListener = undefined);
    },
    chooseFiles: (kind: string) => native('open', kind),
    chooseLibrary: (purpose: string) => native('library', purpose),
    saveFile: (file: unknown) => native('save', file),
    pathOf: () => '',
  };
}

export const sourceFile = (path: string) => ({ name: basename(path), path, base64: readFileSync(path, 'base64') });

/** The renderer as it runs in Electron, with native menus and dialogs, but in Chromium and over the real service. */
export class BridgedApp extends BrowserApp {
  private answer?: (dialog: string, argument: { base64: string }) => unknown;

  protected override async prepare() {
    await this.context.exposeFunction('nativeDialog', (dialog: string, argument: never) =>
      this.answer!(dialog, argument),
    );
    await this.context.addInitScript(installBridge);
  }

  /** Does something that opens this native dialog, answers it, and gives what the dialog was asked. */
  async answering(expected: string, reply: unknown, action: () => Promise<unknown>) {
    const { promise, resolve, reject } = Promise.withResolvers<{ base64: string }>();
    this.answer = (dialog, argument) => {
      if (dialog === expected) resolve(argument);
      else reject(new Error(`The ${dialog} dialog opened, not the ${expected} dialog.`));
      return reply;
    };
    return (await Promise.all([promise, action()]))[0];
  }

  override async choosing(paths: string[], action: () => Promise<unknown>) {
    await this.answering('open', paths.map(sourceFile), action);
  }

  override async saving(action: () => Promise<unknown>) {
    return Buffer.from((await this.answering('save', '/saved', action)).base64, 'base64');
  }

  send(event: DesktopEvent) {
    return this.page.evaluate((sent) => window.desktopListener(sent), event);
  }

  menu(command: MenuCommand) {
    return this.send({ type: 'menu', command });
  }
}
