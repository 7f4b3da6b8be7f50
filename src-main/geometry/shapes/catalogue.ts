import { z } from 'zod';
import { findElement } from '../elements.ts';
import { InputError } from '../inputError.ts';
import { MAX_ATOMS } from '../limits.ts';
import type { Structure } from '../points.ts';
import type { Vector } from '../vectors.ts';
import { families, SHAPE_NAMES } from './families.ts';
import type { ShapeName } from './families.ts';
import { randomPoints } from './randomPoints.ts';

export type { ShapeName };

export interface ShapeInfo {
  name: ShapeName;
  title: string;
  element: string;
  /** The default bond length in Å. */
  bond: number;
  defaultAtoms: number;
  /** The atom counts it comes in, ascending; absent where any count will do. */
  sizes?: number[];
}

export const shapeRequestSchema = z.strictObject({
  shape: z.enum(SHAPE_NAMES),
  atoms: z.int().min(2).max(MAX_ATOMS).optional(),
  bond: z.number().min(1e-6).max(1e6).optional(),
  element: z.string().max(3).optional(),
  /** These two apply to random points. */
  dimension: z.literal([1, 2, 3]).optional(),
  seed: z.int().nonnegative().optional(),
});

export type ShapeRequest = z.infer<typeof shapeRequestSchema>;

function sizesOf(members: Vector[][]): number[] {
  return [...new Set(members.map((member) => member.length))].filter((size) => size <= MAX_ATOMS).sort((a, b) => a - b);
}

export function shapeCatalogue(): ShapeInfo[] {
  return SHAPE_NAMES.map((name) => {
    const { members, ...description } = families[name];
    return { name, ...description, ...(members && { sizes: sizesOf(members()) }) };
  });
}

function sitesOf({ shape, atoms = families[shape].defaultAtoms, dimension = 3, seed = 1 }: ShapeRequest): Vector[] {
  const members = families[shape].members?.();
  if (!members) return randomPoints(atoms, dimension, seed);
  const member = members.find((sites) => sites.length === atoms);
  if (!member) throw new InputError(`${shape} comes with ${sizesOf(members).join(', ')} atoms, not ${atoms}`);
  return member;
}

export function buildShape(request: ShapeRequest): Structure {
  const { bond = families[request.shape].bond, element = families[request.shape].element } = request;
  const symbol = findElement(element)?.symbol;
  if (!symbol) throw new InputError(`${element} is not an element`);
  const sites = sitesOf(request);
  return { points: Float64Array.from(sites.flat(), (value) => value * bond), elements: sites.map(() => symbol) };
}
