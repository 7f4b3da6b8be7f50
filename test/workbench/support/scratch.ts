import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packed, shapeDraft } from '../../../src-main/jobs/instances/drafts.ts';
import { Library } from '../../../src-main/library/library.ts';

export const HOSTILE_NAMES = ['=1+1', '$(touch x)', '</script><img onerror=alert(1) src=x>', `'; DROP TABLE runs; --`];

/** A folder that goes when the test ends. Its name has what paths in URLs trip over. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'interpoint é#%20 ')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchLibrary(path = join(scratchFolder(), 'test.interpoint')) {
  const library = new Library(path);
  onTestFinished(() => library.close());
  return library;
}

export function addTetrahedron(library: Library, name = 'Tetrahedron', tags: string[] = []) {
  return library.instances.add({ ...packed(shapeDraft({ shape: 'tetrahedron' })), name, tags });
}
