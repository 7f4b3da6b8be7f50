import { added, scaled } from '../vectors.ts';
import type { Vector } from '../vectors.ts';

/** The fcc sites that `keeps` accepts, with bonds of length 1. It is given whole numbers: half cell edges. */
function fccSites(reach: number, centredOnAtom: boolean, keeps: (site: Vector) => boolean): Vector[] {
  const sites: Vector[] = [];
  for (let x = -reach; x <= reach; x++) {
    for (let y = -reach; y <= reach; y++) {
      for (let z = -reach; z <= reach; z++) {
        if (((x + y + z) % 2 === 0) === centredOnAtom && keeps([x, y, z])) sites.push(scaled([x, y, z], Math.SQRT1_2));
      }
    }
  }
  return sites;
}

/** An fcc octahedron with `edge` atoms along an edge, less `cut` layers at each corner. */
export function fccOctahedron(edge: number, cut: number): Vector[] {
  return fccSites(edge - 1 - cut, edge % 2 === 1, ([x, y, z]) => Math.abs(x) + Math.abs(y) + Math.abs(z) < edge);
}

/** Every fcc site within √`squaredRadius` bonds of an atom. */
export function fccSphere(squaredRadius: number): Vector[] {
  const limit = 2 * squaredRadius;
  return fccSites(Math.floor(Math.sqrt(limit)), true, ([x, y, z]) => x * x + y * y + z * z <= limit);
}

/**
 * Five twinned fcc wedges around an axis, with bonds of length 1 along it. Each (100) facet is `width` atoms wide and
 * `height` atoms high, and `notch` is the depth of Marks's re-entrant grooves.
 */
export function decahedron(width: number, height: number, notch: number): Vector[] {
  const rings = width + 2 * notch;
  const spoke = (wedge: number): Vector => {
    const angle = (2 * Math.PI * wedge) / 5;
    return scaled([Math.cos(angle), Math.sin(angle), 0], Math.sqrt(3) / 2);
  };
  const column = ([x, y]: Vector, ring: number): Vector[] => {
    const length = rings + height - 1 - ring;
    return Array.from({ length }, (_, level) => [x, y, level - (length - 1) / 2]);
  };
  const sites = column([0, 0, 0], 0);
  for (let ring = 1; ring < rings; ring++) {
    for (let wedge = 0; wedge < 5; wedge++) {
      for (let step = 0; step < ring; step++) {
        if (Math.max(step, ring - step) >= rings - notch) continue;
        sites.push(...column(added(scaled(spoke(wedge), ring - step), spoke(wedge + 1), step), ring));
      }
    }
  }
  return sites;
}
