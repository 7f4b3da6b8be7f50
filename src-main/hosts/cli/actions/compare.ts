import { UNKNOWN_ELEMENT } from '../../../geometry/elements.ts';
import { superpose } from '../../../geometry/superposition.ts';
import { pointAt, separation } from '../../../geometry/vectors.ts';
import type { CompareFlags } from '../commands/compare.ts';
import { loadStructure, STANDARD_STREAM } from '../inputFiles.ts';
import { checkOutputPaths, structureWriterFor, writeAtomically } from '../outputFiles.ts';
import { counted, factTable, figure, printJson } from '../printing.ts';

export function compare(referencePath: string, modelPath: string, { output, json }: CompareFlags): void {
  const [reference, model] = [referencePath, modelPath].map(loadStructure);
  checkOutputPaths([output, json ? STANDARD_STREAM : undefined], [referencePath, modelPath]);
  const { rmsd, points, partners } = superpose(reference.points, model.points);
  if (output) {
    const write = structureWriterFor(output);
    writeAtomically(
      output,
      write({ points, elements: model.elements }, `Superposed by Interpoint, RMSD ${figure(rmsd)}`),
    );
  }

  const matched = [...partners.keys()].filter((atom) => partners[atom] >= 0);
  const gaps = matched.map((atom) => separation(pointAt(reference.points, atom), pointAt(points, partners[atom])));
  const elementMismatches = matched
    .map((atom) => [reference.elements[atom], model.elements[partners[atom]]])
    .filter(([a, b]) => a !== b && a !== UNKNOWN_ELEMENT && b !== UNKNOWN_ELEMENT).length;
  const [referenceAtoms, modelAtoms] = [reference.elements.length, model.elements.length];
  const maxDeviation = Math.max(...gaps);
  if (json)
    return printJson({ rmsd, maxDeviation, referenceAtoms, modelAtoms, elementMismatches, partners: [...partners] });

  const unequal = `${matched.length} matched, of ${referenceAtoms} in the reference and ${modelAtoms} in the model`;
  const summary = factTable([
    ['RMSD', `${figure(rmsd, 4)} Å`],
    ['Largest deviation', `${figure(maxDeviation, 4)} Å`],
    ['Atoms', referenceAtoms === modelAtoms ? String(modelAtoms) : unequal],
    ['Elements', elementMismatches > 0 && `differ at ${counted(elementMismatches, 'site')}`],
  ]);
  console[output === STANDARD_STREAM ? 'error' : 'log'](summary);
}
