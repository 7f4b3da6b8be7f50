import { Document, isScalar, visit } from 'yaml';
import type { ExperimentInput } from './definition.ts';

/** As the YAML of an experiment's file, with each list of plain values on one line. */
export function definitionText(definition: ExperimentInput): string {
  const document = new Document(definition);
  visit(document, { Seq: (_key, list) => void (list.flow = list.items.every(isScalar)) });
  return document.toString({ flowCollectionPadding: false });
}
