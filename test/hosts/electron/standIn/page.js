// A window's contents: its sandboxed preload, and the IPC and the context bridge on either side of it.
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';

/** The bridge proxies functions and promises, and copies the rest. An error keeps only its message. */
function bridged(value) {
  if (typeof value === 'function') return (...args) => bridged(value(...args.map(bridged)));
  if (typeof value?.then !== 'function') return structuredClone(value);
  return value.then(bridged, (error) => Promise.reject(new Error(error.message)));
}

export class Page extends EventEmitter {
  heard = [];
  destroyed = false;
  #renderer = new EventEmitter();
  #preload;
  #handlers;

  constructor({ preload }, handlers) {
    super();
    this.#preload = preload;
    this.#handlers = handlers;
  }

  isDestroyed = () => this.destroyed;
  setWindowOpenHandler = (handler) => (this.windowOpenHandler = handler);

  send(channel, ...args) {
    if (this.destroyed) throw new Error('Object has been destroyed');
    const copies = structuredClone(args);
    setImmediate(() => this.#renderer.emit(channel, { sender: () => 'ipcRenderer' }, ...copies));
  }

  load(url, { status }) {
    if (status !== 200) throw new Error(`${url} gave ${status}`);
    this.emit('did-navigate', {}, url);
    this.mainFrame = { url, parent: null };
    const invoke = async (channel, ...args) => {
      const event = { sender: this, senderFrame: this.mainFrame };
      return structuredClone(await this.#handlers.get(channel)(event, ...structuredClone(args)));
    };
    const exposeInMainWorld = (name, api) => {
      if (name !== 'interpoint') return;
      this.bridge = Object.fromEntries(Object.entries(api).map(([key, value]) => [key, bridged(value)]));
    };
    const electron = { ipcRenderer: Object.assign(this.#renderer, { invoke }), contextBridge: { exposeInMainWorld } };
    const require = (name) => {
      if (name !== 'electron') throw new Error(`A sandboxed preload cannot load ${name}`);
      return electron;
    };
    runInNewContext(readFileSync(this.#preload, 'utf8'), { require, exports: {} });
  }

  listen() {
    for (const name of ['onEvent', 'onDesktopEvent']) this.bridge[name]((event) => void this.heard.push(event));
  }
}
