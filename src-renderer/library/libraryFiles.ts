import { computed } from 'vue';
import type { MenuItem } from '../controls/menuItem.ts';
import { appInfo } from '../state/appInfo.ts';
import { dialog, type LibraryPurpose } from '../state/dialog.ts';
import { notify } from '../state/toasts.ts';
import { call, unwrap } from '../transport/call.ts';
import { desktop } from '../transport/desktop.ts';

export function fileNameOf(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

export async function actOnLibrary(purpose: LibraryPurpose, path: string): Promise<void> {
  await call(`library.${purpose}`, { path });
  if (purpose === 'backup') notify(`Backed up to ${path}`);
}

/** A browser's file dialog hides paths, and may be on another machine, so there the path is typed. */
export async function askForLibrary(purpose: LibraryPurpose): Promise<void> {
  if (!desktop) {
    dialog.value = { kind: 'library', purpose };
    return;
  }
  const path = unwrap(await desktop.chooseLibrary(purpose));
  if (path) await actOnLibrary(purpose, path);
}

export const libraryMenu = computed((): MenuItem[] => [
  { label: 'New library…', run: () => askForLibrary('create') },
  { label: 'Open library…', run: () => askForLibrary('open') },
  { label: 'Back up this library…', run: () => askForLibrary('backup') },
  ...(appInfo.value?.recentLibraries ?? [])
    .filter((path) => path !== appInfo.value?.library.path)
    .map((path, index) => ({
      label: fileNameOf(path),
      hint: 'recent',
      startsGroup: index === 0,
      run: () => actOnLibrary('open', path),
    })),
]);
