import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../../workbench/bridge.ts';
import { CHANNELS } from './channels.ts';

/** The page gets the payload alone: Electron's event object would hand it `ipcRenderer`. */
function subscribe<Payload>(channel: string, listener: (payload: Payload) => void): () => void {
  const forward = (_event: unknown, payload: Payload): void => listener(payload);
  ipcRenderer.on(channel, forward);
  return () => void ipcRenderer.removeListener(channel, forward);
}

const bridge: DesktopBridge = {
  call: (method, params) => ipcRenderer.invoke(CHANNELS.call, method, params),
  onEvent: (listener) => subscribe(CHANNELS.event, listener),
  onDesktopEvent: (listener) => {
    const unsubscribe = subscribe(CHANNELS.desktopEvent, listener);
    void ipcRenderer.invoke(CHANNELS.listening);
    return unsubscribe;
  },
  chooseFiles: (kind) => ipcRenderer.invoke(CHANNELS.chooseFiles, kind),
  chooseLibrary: (purpose) => ipcRenderer.invoke(CHANNELS.chooseLibrary, purpose),
  saveFile: (file) => ipcRenderer.invoke(CHANNELS.saveFile, file),
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('interpoint', bridge);
