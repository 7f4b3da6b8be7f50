import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import type { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Quaternion, Vector2, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { TransformNode } from '@babylonjs/core/Meshes/transformNode.js';
import { Scene } from '@babylonjs/core/scene.js';
import type { Vector } from '../../src-main/geometry/vectors.ts';
import { createAtomMaterial } from './atomMaterial.ts';
import type { Drawing } from './drawing.ts';
import { createBallMesh, createStickMesh, isSmooth, placeBall, placeStick, setInstances } from './instancedMeshes.ts';
import { isSoftwareWebgl } from './softwareWebgl.ts';
import type { Viewpoint } from './viewpoint.ts';

/** The camera's distance in structure radii: far, so that perspective barely distorts symmetry. */
const CAMERA_DISTANCE = 6;
/** Half the view's shorter side in structure radii, which leaves room for the toolbars. */
const FRAME = 1.17;

/** Software WebGL draws with jagged edges, which is twice as quick, and again at double density after this rest. */
const REST_MILLISECONDS = 400;

const MESHES = { balls: createBallMesh, sticks: createStickMesh };
type Kind = keyof typeof MESHES;

/** A point as the user sees it: CSS pixels from the top left, distance from the camera, and pixels per length. */
export interface ScreenPoint {
  x: number;
  y: number;
  depth: number;
  scale: number;
}

Logger.LogLevels = Logger.ErrorLogLevel;

/** Draws balls and sticks. It has no render loop: a frame is drawn only when something has changed. */
export class StructureScene {
  private readonly canvas: HTMLCanvasElement;
  private readonly engine: Engine;
  private readonly scene: Scene;
  private readonly camera: TargetCamera;
  private readonly materials: Record<Kind, ShaderMaterial>;
  private readonly model: TransformNode;
  private readonly meshes = new Map<string, Mesh>();
  private radius = 1;
  private pixelsPerLength = 1;
  private frame = 0;
  private rest?: ReturnType<typeof setTimeout>;

  /** Throws where the browser has no WebGL. */
  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
    this.engine = new Engine(canvas, !isSoftwareWebgl(), { alpha: false, stencil: false, loseContextOnDispose: true });
    this.engine.onContextRestoredObservable.add(() => this.requestFrame());
    this.scene = new Scene(this.engine);
    this.scene.useRightHandedSystem = true;
    this.scene.detachControl();
    this.camera = new TargetCamera('camera', new Vector3(0, 0, 1), this.scene);
    this.camera.setTarget(Vector3.Zero());
    this.materials = {
      balls: createAtomMaterial(this.scene, 'balls'),
      sticks: createAtomMaterial(this.scene, 'sticks'),
    };
    this.model = new TransformNode('model', this.scene);
  }

  draw({ balls, sticks }: Drawing): void {
    for (const mesh of this.meshes.values()) mesh.setEnabled(false);
    setInstances(this.meshFor('balls', balls.length), balls, placeBall);
    setInstances(this.meshFor('sticks', sticks.length), sticks, placeStick);
    this.requestFrame();
  }

  setBackground(colour: string): void {
    this.scene.clearColor = Color3.FromHexString(colour).toColor4();
    for (const material of Object.values(this.materials))
      material.setColor3('hazeColour', Color3.FromHexString(colour));
    this.requestFrame();
  }

  /** Frames a sphere of this radius about the origin. Call it again when the canvas changes size. */
  look({ turn, zoom, shift }: Viewpoint, radius: number): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!width || !height) return;
    const side = (2 * FRAME * radius) / zoom;
    const distance = CAMERA_DISTANCE * radius;
    this.radius = radius;
    this.pixelsPerLength = Math.min(width, height) / side;
    this.camera.position.z = distance;
    this.camera.fov = 2 * Math.atan(height / 2 / this.pixelsPerLength / distance);
    this.camera.minZ = distance / 10;
    this.camera.maxZ = distance * 2;
    this.model.rotationQuaternion = new Quaternion(...turn);
    this.model.position.set(shift[0] * side, shift[1] * side, 0);
    this.model.computeWorldMatrix(true);
    const haze = new Vector2(distance - 0.7 * radius, distance + 1.2 * radius);
    for (const material of Object.values(this.materials)) material.setVector2('hazeRange', haze);
    this.requestFrame();
  }

  project(point: Vector): ScreenPoint {
    const { x, y, z } = Vector3.TransformCoordinates(new Vector3(...point), this.model.getWorldMatrix());
    const distance = CAMERA_DISTANCE * this.radius;
    const depth = distance - z;
    const scale = (this.pixelsPerLength * distance) / depth;
    return { x: this.canvas.clientWidth / 2 + x * scale, y: this.canvas.clientHeight / 2 - y * scale, depth, scale };
  }

  /** The view as a 2D canvas with this many pixels to a CSS pixel. */
  snapshot(density: number): HTMLCanvasElement {
    this.render(density);
    const copy = Object.assign(document.createElement('canvas'), {
      width: this.canvas.width,
      height: this.canvas.height,
    });
    copy.getContext('2d')?.drawImage(this.canvas, 0, 0);
    this.requestFrame();
    return copy;
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.rest);
    this.engine.dispose();
  }

  private meshFor(kind: Kind, instances: number): Mesh {
    const smooth = isSmooth(instances);
    const key = `${kind} ${smooth}`;
    const mesh = this.meshes.get(key) ?? MESHES[kind](this.scene, smooth);
    this.meshes.set(key, mesh);
    mesh.material = this.materials[kind];
    mesh.parent = this.model;
    mesh.alwaysSelectAsActiveMesh = true;
    mesh.doNotSyncBoundingInfo = true;
    return mesh;
  }

  private render(density: number): void {
    this.engine.setSize(this.canvas.clientWidth * density, this.canvas.clientHeight * density);
    this.engine.beginFrame();
    this.scene.render();
    this.engine.endFrame();
  }

  private requestFrame(): void {
    clearTimeout(this.rest);
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      // Shaders compile in the background: a frame drawn before they are ready lacks its atoms.
      const ready = this.scene.isReady();
      this.render(devicePixelRatio);
      if (!ready) this.requestFrame();
      else if (isSoftwareWebgl() && devicePixelRatio < 2)
        this.rest = setTimeout(() => this.render(2), REST_MILLISECONDS);
    });
  }
}
