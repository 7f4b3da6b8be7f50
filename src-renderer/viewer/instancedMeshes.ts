import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Matrix, Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateCylinder } from '@babylonjs/core/Meshes/Builders/cylinderBuilder.js';
import { CreateLathe } from '@babylonjs/core/Meshes/Builders/latheBuilder.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import '@babylonjs/core/Meshes/thinInstanceMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { midpoint, type Ball, type Stick } from './drawing.ts';

/** Up to this many instances get the smooth mesh; beyond it each is small on screen and a coarse one serves. */
const MOST_SMOOTH_INSTANCES = 400;

export function isSmooth(instances: number): boolean {
  return instances <= MOST_SMOOTH_INSTANCES;
}

/** Only the half of a ball that can be seen: a dome about the z axis, which the shader turns to the viewer. */
export function createBallMesh(scene: Scene, smooth: boolean): Mesh {
  const rings = smooth ? 4 : 3;
  const shape = Array.from({ length: rings + 1 }, (_, ring) => {
    const latitude = (Math.PI / 2) * (ring / rings);
    return new Vector3(Math.cos(latitude), Math.sin(latitude), 0);
  });
  return CreateLathe('balls', { shape, tessellation: smooth ? 32 : 16 }, scene).bakeTransformIntoVertices(
    Matrix.RotationX(Math.PI / 2),
  );
}

export function createStickMesh(scene: Scene, smooth: boolean): Mesh {
  return CreateCylinder('sticks', { diameter: 2, height: 1, tessellation: smooth ? 10 : 6, cap: Mesh.NO_CAP }, scene);
}

export function placeBall({ centre, radius }: Ball): Matrix {
  return Matrix.Scaling(radius, radius, radius).setTranslationFromFloats(...centre);
}

export function placeStick({ from, to, radius }: Stick): Matrix {
  const axis = new Vector3(...to).subtractFromFloats(...from);
  const scale = new Vector3(radius, axis.length(), radius);
  const turn = Quaternion.FromUnitVectorsToRef(Vector3.UpReadOnly, axis.normalize(), new Quaternion(), 1e-9);
  return Matrix.Compose(scale, turn, new Vector3(...midpoint(from, to)));
}

/** Draws the mesh once for each shape, in a single draw call. */
export function setInstances<Shape extends Ball | Stick>(
  mesh: Mesh,
  shapes: Shape[],
  place: (shape: Shape) => Matrix,
): void {
  mesh.setEnabled(shapes.length > 0);
  if (!shapes.length) return;
  const matrices = new Float32Array(16 * shapes.length);
  const tints = new Float32Array(3 * shapes.length);
  shapes.forEach((shape, index) => {
    place(shape).copyToArray(matrices, 16 * index);
    Color3.FromHexString(shape.colour).toArray(tints, 3 * index);
  });
  mesh.thinInstanceSetBuffer('matrix', matrices, 16);
  mesh.thinInstanceSetBuffer('tint', tints, 3);
}
