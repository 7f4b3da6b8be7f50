import type { Vector } from '../../src-main/geometry/vectors.ts';

export interface Ball {
  centre: Vector;
  radius: number;
  /** As #rrggbb. */
  colour: string;
}

export interface Stick {
  from: Vector;
  to: Vector;
  radius: number;
  colour: string;
}

/** All that the scene knows of a structure. */
export interface Drawing {
  balls: Ball[];
  sticks: Stick[];
}

export interface Label {
  at: Vector;
  text: string;
}

export function midpoint(from: Vector, to: Vector): Vector {
  return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, (from[2] + to[2]) / 2];
}
