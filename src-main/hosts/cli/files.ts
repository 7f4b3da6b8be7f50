export { loadMeasurement, loadStructure } from './inputFiles.ts';
export { checkOutputPath, writeAtomically } from './outputFiles.ts';
