import { shallowRef } from 'vue';
import type { ExperimentDetail, SourceFile } from '../../src-main/workbench/api.ts';

export type LibraryPurpose = 'open' | 'create' | 'backup';

export type Dialog =
  | { kind: 'import'; files: SourceFile[] }
  | { kind: 'paste'; text: string }
  | { kind: 'library'; purpose: LibraryPurpose }
  | { kind: 'experiment'; like?: ExperimentDetail }
  | { kind: 'generate' | 'shortcuts' };

/** The one dialog that is open. */
export const dialog = shallowRef<Dialog>();

/** Files that come while others await import join them. */
export function offerFiles(files: SourceFile[]): void {
  const waiting = dialog.value?.kind === 'import' ? dialog.value.files : [];
  if (files.length) dialog.value = { kind: 'import', files: [...waiting, ...files] };
}
