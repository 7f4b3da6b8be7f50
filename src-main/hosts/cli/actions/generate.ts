import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import { writeDse, writeDst } from '../../../formats/writeList.ts';
import { distanceListOf, listRecipeSchema } from '../../../geometry/distanceLists.ts';
import { findElement, formulaOf } from '../../../geometry/elements.ts';
import { InputError } from '../../../geometry/inputError.ts';
import type { Structure } from '../../../geometry/points.ts';
import { buildShape, shapeCatalogue, shapeRequestSchema } from '../../../geometry/shapes/catalogue.ts';
import { SHAPE_NAMES } from '../../../geometry/shapes/families.ts';
import { checkFlags } from '../arguments.ts';
import type { GenerateFlags } from '../commands/generate.ts';
import { loadStructure, STANDARD_STREAM } from '../inputFiles.ts';
import { checkOutputPaths, structureWriterFor, writeAtomically } from '../outputFiles.ts';
import { counted, factTable } from '../printing.ts';

const printingSchema = z.object({ decimals: z.int().min(0).max(20).optional() });

function printCatalogue(): void {
  const facts = shapeCatalogue().map(({ name, title, sizes, defaultAtoms }): [string, string] => {
    if (sizes?.length === 1) return [name, `${title}: ${defaultAtoms} atoms`];
    const choices = (sizes?.join(' ') ?? 'any number').replace(/(.{50,}?) /g, '$1\n  ');
    return [name, `${title}: ${defaultAtoms} atoms, or with --atoms\n  ${choices}`];
  });
  console.log(factTable(facts));
}

function refuseFlags(flags: GenerateFlags, names: (keyof GenerateFlags)[], appliesTo: string): void {
  const stray = names.find((name) => flags[name] !== undefined);
  if (stray) throw new InputError(`--${stray} applies to ${appliesTo} only`);
}

function keepOnly({ points, elements }: Structure, symbols: string): Structure {
  const wanted = symbols.split(',').map((name) => {
    const symbol = findElement(name.trim())?.symbol;
    if (symbol && elements.includes(symbol)) return symbol;
    throw new InputError(`--only: the structure, ${formulaOf(elements)}, has no "${name}"`);
  });
  return {
    points: points.filter((_, k) => wanted.includes(elements[Math.floor(k / 3)])),
    elements: elements.filter((symbol) => wanted.includes(symbol)),
  };
}

function structureOf(source: string, flags: GenerateFlags): Structure {
  const { atoms, bond, element, dimension, seed, only } = flags;
  const shape = SHAPE_NAMES.find((name) => name === source.toLowerCase());
  if (shape !== 'random') refuseFlags(flags, ['dimension'], 'random points');
  if (shape) {
    refuseFlags(flags, ['only'], 'files');
    return buildShape(checkFlags(shapeRequestSchema, { shape, atoms, bond, element, dimension, seed }));
  }
  if (/^\w[\w-]*$/.test(source) && !existsSync(source)) {
    throw new InputError(`"${source}" is neither a file nor a shape; the shapes are ${SHAPE_NAMES.join(', ')}`);
  }
  refuseFlags(flags, ['atoms', 'bond', 'element'], 'built-in shapes');
  return only ? keepOnly(loadStructure(source), only) : loadStructure(source);
}

function listText(source: string, structure: Structure, output: string, flags: GenerateFlags): string {
  const { density, noise, surplus, falseShare, order, seed } = flags;
  const recipe = checkFlags(listRecipeSchema, { density, noise, surplus, falseShare, order, seed });
  const { decimals } = checkFlags(printingSchema, flags);
  if (structure.elements.length < 2) throw new InputError('one atom has no distances', { file: source });
  const { values } = distanceListOf(structure.points, recipe);
  if (values.some((value) => value < 0.5 * 10 ** -(decimals ?? 12))) {
    throw new InputError('a distance would be printed as 0: two atoms coincide, or --decimals is too low');
  }
  const settings = Object.entries(recipe).map((setting) => setting.join(' '));
  const comment = `${basename(source)}, ${structure.elements.length} atoms, ${settings.join(', ')}`;
  if (!/\.dse$/i.test(output)) return writeDst(values, comment, decimals);
  if (!recipe.noise)
    throw new InputError('a .dse file gives each value the esd of --noise, which is not set', { file: output });
  return writeDse(
    values,
    values.map(() => recipe.noise),
    comment,
    decimals,
  );
}

export function generate(source: string | undefined, flags: GenerateFlags): void {
  if (flags.list) return printCatalogue();
  if (!source) throw new InputError(`name a structure file or a shape: ${SHAPE_NAMES.join(', ')}`);
  const { output = STANDARD_STREAM } = flags;
  const structure = structureOf(source, flags);
  checkOutputPaths([output, flags.structure], SHAPE_NAMES.some((name) => name === source) ? [] : [source]);

  const structureText = (path: string): string =>
    structureWriterFor(path)(structure, `${basename(source)}, from Interpoint`);
  const wantsStructure = /\.(xyz|pdb)$/i.test(output);
  if (wantsStructure) refuseFlags(flags, ['density', 'noise', 'surplus', 'decimals'], 'lists');
  // Both texts are made first, so that a refusal writes neither.
  const files = [[output, wantsStructure ? structureText(output) : listText(source, structure, output, flags)]];
  if (flags.structure) files.push([flags.structure, structureText(flags.structure)]);
  for (const [path, text] of files) writeAtomically(path, text);

  const written = files.map(([path]) => path).filter((path) => path !== STANDARD_STREAM);
  if (written.length) console.error(`Wrote ${written.join(' and ')}: ${counted(structure.elements.length, 'atom')}.`);
}
