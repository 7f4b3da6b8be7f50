/** Every IPC channel between the main process and the preload. */
export const CHANNELS = {
  call: 'interpoint:call',
  event: 'interpoint:event',
  desktopEvent: 'interpoint:desktop-event',
  listening: 'interpoint:listening',
  chooseFiles: 'interpoint:choose-files',
  chooseLibrary: 'interpoint:choose-library',
  saveFile: 'interpoint:save-file',
} as const;
