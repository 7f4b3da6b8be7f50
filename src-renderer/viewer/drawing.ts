export type Triple = [number, number, number];

export interface Ball {
  centre: Triple;
  radius: number;
  /** As #rrggbb. */
  colour: string;
}

export interface Stick {
  from: Triple;
  to: Triple;
  radius: number;
  colour: string;
}

/** All that the scene knows of a structure. */
export interface Drawing {
  balls: Ball[];
  sticks: Stick[];
}

export interface Label {
  at: Triple;
  text: string;
}

export function atomAt(points: ArrayLike<number>, atom: number): Triple {
  return [points[3 * atom], points[3 * atom + 1], points[3 * atom + 2]];
}

export function midpoint(from: Triple, to: Triple): Triple {
  return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, (from[2] + to[2]) / 2];
}
