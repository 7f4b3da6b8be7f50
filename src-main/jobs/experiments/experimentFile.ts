import { dirname, parse, resolve } from 'node:path';
import { isNode, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
import { InputError } from '../../geometry/inputError.ts';
import { shapeRequestSchema } from '../../geometry/shapes/catalogue.ts';
import type { Library } from '../../library/library.ts';
import { packed, plainStructure } from '../instances/drafts.ts';
import { fileDraft, readUserFile } from '../instances/fileDrafts.ts';
import { decode } from '../../formats/text/decode.ts';
import { readOverridesSchema } from '../../formats/overrides.ts';
import { readStructure } from '../../formats/readStructure.ts';
import { firstIssue } from '../validation.ts';
import { experimentSchema } from './definition.ts';
import type { ExperimentDefinition } from './definition.ts';
import { findOrCreateExperiment } from './experiments.ts';

const fileEntrySchema = readOverridesSchema.extend({
  /** Relative to the experiment's file, as is `reference`. */
  file: z.string(),
  reference: z.string().optional(),
  name: z.string().trim().min(1).max(300).optional(),
});

const experimentFileSchema = experimentSchema.extend({
  name: experimentSchema.shape.name.optional(),
  instances: z.array(z.union([z.int().positive(), shapeRequestSchema, fileEntrySchema])).min(1),
});

export type ExperimentFile = Omit<z.output<typeof experimentFileSchema>, 'name'> & { name: string };

/** YAML, of which JSON is a part. */
export function parseExperimentFile(text: string, file: string): ExperimentFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const [syntax] = document.errors;
  if (syntax) throw new InputError(syntax.message, { file, line: lineCounter.linePos(syntax.pos[0]).line });
  let content: unknown;
  try {
    content = document.toJS();
  } catch (error) {
    throw new InputError((error as Error).message, { file });
  }

  const parsed = experimentFileSchema.safeParse(content);
  if (parsed.success) return { ...parsed.data, name: parsed.data.name ?? parse(file).name };
  const { path, message } = firstIssue(parsed.error);
  // A missing key has no line, so the nearest thing around it lends its own.
  const node = path.map((_, k) => document.getIn(path.slice(0, k + 1), true)).findLast(isNode);
  throw new InputError(message, { file, line: node?.range ? lineCounter.linePos(node.range[0]).line : undefined });
}

type Warn = (warning: string) => void;

function instanceOf(library: Library, entry: z.output<typeof fileEntrySchema>, folder: string, warn: Warn): number {
  const { file, reference, name, ...overrides } = entry;
  const draft = fileDraft(readUserFile(resolve(folder, file)), { overrides, recipe: { order: 'pairs' } });
  for (const warning of draft.warnings) warn(`${file}: ${warning}`);
  if (reference !== undefined) {
    draft.reference = plainStructure(readStructure(readUserFile(resolve(folder, reference)).bytes, reference));
  }
  return library.instances.findOrAdd(packed({ ...draft, name: name ?? draft.name }));
}

/** The experiment that a file defines, added to the library with its instances unless it is there already. */
export function experimentFromFile(
  library: Library,
  path: string,
  paused: boolean = false,
  warn: Warn = (warning) => console.error(`warning: ${warning}`),
): number {
  try {
    const { lines, encoding } = decode(readUserFile(path).bytes);
    if (encoding === 'Windows-1252') warn(`${path} is not UTF-8, so its names were read as ${encoding}`);
    const written = parseExperimentFile(lines.join('\n'), path);
    return library.write(() => {
      const instances = written.instances.map((entry) =>
        typeof entry === 'object' && 'file' in entry ? instanceOf(library, entry, dirname(path), warn) : entry,
      );
      const definition: ExperimentDefinition = experimentSchema.parse({ ...written, instances });
      return findOrCreateExperiment(library, definition, paused);
    });
  } catch (error) {
    throw error instanceof InputError ? error.at({ file: path }) : error;
  }
}
