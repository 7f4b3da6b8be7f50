import { findBonds, typicalBondLength } from '../../src-main/geometry/bonds.ts';
import { elementOf } from '../../src-main/geometry/elements.ts';
import { centred, type Structure } from '../../src-main/geometry/points.ts';
import { norm, pointAt } from '../../src-main/geometry/vectors.ts';
import type { Palette } from '../state/theme.ts';
import { extent } from '../text/numbers.ts';
import type { Style } from './appearance.ts';
import { blend } from './blend.ts';
import { midpoint, type Drawing, type Stick } from './drawing.ts';

export type Pair = [number, number];

/** Radii as shares of the typical bond, so that a structure looks the same in any unit of length. */
const BALL = 0.23;
const TOUCHING_BALL = 0.56;
const STICK = 0.055;
const LINE = 0.026;

/** The standard colours of the elements glare under a light, so each is taken this far towards grey. */
const SOFTENING = 0.2;
/** The backdrop to lit pairs or an overlay goes much further, so that they stand out against any element. */
const FADING = 0.85;
const NEUTRAL = '#7d8796';

/** A structure with what every drawing of it needs. */
export interface Model extends Structure {
  bond: number;
  bonds: Pair[];
}

export function modelOf(structure: Structure): Model {
  return { ...structure, bond: typicalBondLength(structure.points), bonds: findBonds(structure) };
}

/** How far the farthest atom is from the centroid. */
export function reachOf(coordinates: ArrayLike<number>): number {
  const points = centred(coordinates);
  return extent(Array.from({ length: points.length / 3 }, (_, atom) => norm(pointAt(points, atom))))[1];
}

export function elementColour(symbol: string, palette: Palette, isBackdrop: boolean): string {
  const colour = symbol === 'X' ? palette.data : blend(elementOf(symbol).colour, NEUTRAL, SOFTENING);
  return isBackdrop ? blend(colour, NEUTRAL, FADING) : colour;
}

export function atomRadii({ elements, bond }: Model, style: Style): number[] {
  const sizes = elements.map((symbol) => Math.sqrt(elementOf(symbol).covalentRadius));
  const meanSize = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
  return elements.map((symbol, atom) => {
    if (style === 'Ball and stick') return (BALL * bond * sizes[atom]) / meanSize;
    return symbol === 'X' ? TOUCHING_BALL * bond : elementOf(symbol).vanDerWaalsRadius;
  });
}

export function drawAtoms({ points }: Model, radii: number[], colours: string[]): Drawing['balls'] {
  return radii.map((radius, atom) => ({ centre: pointAt(points, atom), radius, colour: colours[atom] }));
}

/** Each half of a bond has its atom's colour. */
export function drawBonds({ points, bonds, bond }: Model, colours: string[], thickness: number = 1): Stick[] {
  const radius = STICK * bond * thickness;
  return bonds.flatMap(([first, second]) => {
    const [from, to] = [pointAt(points, first), pointAt(points, second)];
    if (colours[first] === colours[second]) return [{ from, to, radius, colour: colours[first] }];
    const middle = midpoint(from, to);
    return [
      { from, to: middle, radius, colour: colours[first] },
      { from: middle, to, radius, colour: colours[second] },
    ];
  });
}

/** Thin lines between pairs. One that lies along a bond is thick enough to cover it. */
export function drawPairs({ points, bonds, bond, elements }: Model, pairs: Pair[], colour: string): Stick[] {
  const keyOf = ([first, second]: Pair): number => Math.min(first, second) * elements.length + Math.max(first, second);
  const bonded = new Set(pairs.length ? bonds.map(keyOf) : []);
  return pairs.map((pair) => ({
    from: pointAt(points, pair[0]),
    to: pointAt(points, pair[1]),
    radius: bond * (bonded.has(keyOf(pair)) ? 1.3 * STICK : LINE),
    colour,
  }));
}

/** Smaller balls and thicker bonds than the model's: where the two coincide, both can still be seen. */
export function drawOverlay(model: Model, colour: string): Drawing {
  const colours = model.elements.map(() => colour);
  const radii = atomRadii(model, 'Ball and stick').map((radius) => 0.7 * radius);
  return { balls: drawAtoms(model, radii, colours), sticks: drawBonds(model, colours, 1.2) };
}
