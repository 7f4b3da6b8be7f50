import { markRaw, reactive } from 'vue';
import type { ImportPreview, InstanceSummary, Params, SourceFile } from '../../src-main/workbench/api.ts';
import { messageOf } from '../state/toasts.ts';
import { call } from '../transport/call.ts';

/** A file on its way into the library. */
export interface Candidate {
  file: SourceFile;
  overrides: Record<string, string>;
  name?: string;
  /** Undefined until the file has been read. */
  reading?: ImportPreview;
  imported?: InstanceSummary;
  /** Counts the readings asked for, so that a late answer is dropped. */
  asked: number;
}

export function candidateOf(file: SourceFile): Candidate {
  return reactive({ file: markRaw(file), overrides: {}, asked: 0 });
}

const MOST_COMPANIONS = 100;

function requestOf({ file, overrides }: Candidate, batch: SourceFile[]): Params<'import.preview'> {
  // Only a LIGA parameter file names another file, so only it needs the rest of its batch.
  const companions = /\.par$/i.test(file.name) ? batch.filter((other) => other !== file) : [];
  return { file, overrides, companions: companions.slice(0, MOST_COMPANIONS) };
}

export async function read(candidate: Candidate, batch: SourceFile[] = []): Promise<void> {
  const asked = ++candidate.asked;
  const reading = await call('import.preview', requestOf(candidate, batch)).catch((error): ImportPreview => ({
    choices: candidate.reading?.choices ?? [],
    preview: null,
    problem: { kind: 'input', message: messageOf(error) },
  }));
  if (asked === candidate.asked) candidate.reading = markRaw(reading);
}

export async function add(candidate: Candidate, batch: SourceFile[] = []): Promise<InstanceSummary> {
  // A batch that failed half way can be sent again without doubling its first half.
  const name = candidate.name?.trim() || undefined;
  candidate.imported ??= await call('import.add', { ...requestOf(candidate, batch), name });
  return candidate.imported;
}
