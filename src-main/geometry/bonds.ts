import { elementOf } from './elements.ts';
import { distanceBetween } from './points.ts';
import type { Points, Structure } from './points.ts';

/** Two atoms, the lower number first. */
export type Bond = [number, number];

/** In Å: how far a bond may exceed its covalent radii, the usual allowance of molecular viewers. */
const BOND_ALLOWANCE = 0.45;
/** Bonds over radii within this range mean Å: from multiple bonds (0.8) to metals and ionic contacts (1.2). */
const ANGSTROM_RATIOS = [0.75, 1.25];
/** In nearest-neighbour distances: the first shell, which ends well before a square's diagonal (1.41). */
const FIRST_SHELL = 1.2;
/** A C–C bond is 1.41 C–H bonds long. Pairs this far apart are bonded unless a third atom lies between them. */
const LONGEST_BOND = 1.5;

function median(values: number[]): number {
  return Float64Array.from(values).sort()[values.length >> 1];
}

function nearestNeighbours(points: Points): { atom: number; distance: number }[] {
  const nearest = Array.from({ length: points.length / 3 }, (_, atom) => ({ atom, distance: Infinity }));
  for (let i = 0; i < nearest.length; i++) {
    for (let j = i + 1; j < nearest.length; j++) {
      const distance = distanceBetween(points, i, j);
      if (distance < nearest[i].distance) nearest[i] = { atom: j, distance };
      if (distance < nearest[j].distance) nearest[j] = { atom: i, distance };
    }
  }
  return nearest;
}

/** The median distance from an atom to its nearest neighbour: the structure's own length scale. 1 if it has none. */
export function typicalBondLength(points: Points): number {
  const length = median(nearestNeighbours(points).map(({ distance }) => distance));
  return length > 0 && length < Infinity ? length : 1;
}

type BondRule = (first: number, second: number, distance: number) => boolean;

function ruleFromRadii({ points, elements }: Structure): BondRule {
  const radii = elements.map((symbol) => elementOf(symbol).covalentRadius);
  const ratio = median(nearestNeighbours(points).map(({ atom, distance }, i) => distance / (radii[i] + radii[atom])));
  const unit = ratio >= ANGSTROM_RATIOS[0] && ratio <= ANGSTROM_RATIOS[1] ? 1 : ratio;
  // The allowance alone would miss metals whose tabulated radii are small for them.
  return (i, j, distance) => distance <= (radii[i] + radii[j]) * Math.max(unit, ratio) + BOND_ALLOWANCE * unit;
}

function ruleFromGeometry(points: Points): BondRule {
  const nearest = nearestNeighbours(points);
  const typical = median(nearest.map(({ distance }) => distance));
  return (i, j, distance) => {
    const reach = Math.min(Math.max(nearest[i].distance, nearest[j].distance), LONGEST_BOND * typical);
    if (distance > LONGEST_BOND * reach) return false;
    if (distance <= FIRST_SHELL * reach) return true;
    const liesBetween = (_: unknown, k: number): boolean =>
      distanceBetween(points, i, k) < distance && distanceBetween(points, j, k) < distance;
    return !nearest.some(liesBetween);
  };
}

/** Bonds from covalent radii where every element is known, else from the geometry alone. Any length unit will do. */
export function findBonds(structure: Structure): Bond[] {
  const { points, elements } = structure;
  const allKnown = elements.every((symbol) => elementOf(symbol).atomicNumber > 0);
  const isBonded = allKnown ? ruleFromRadii(structure) : ruleFromGeometry(points);
  const bonds: Bond[] = [];
  for (let i = 0; i < points.length / 3; i++) {
    for (let j = i + 1; j < points.length / 3; j++) {
      const distance = distanceBetween(points, i, j);
      if (distance > 0 && isBonded(i, j, distance)) bonds.push([i, j]);
    }
  }
  return bonds;
}
