import { KERNELS_BASE64 } from './compiled.ts';
import type { Kernels } from './kernels.ts';

const PAGE_BYTES = 65536;
/** Left for the module's own static data. */
const RESERVED_BYTES = 1024;
const VECTOR_BYTES = 16;

const compiled = new WebAssembly.Module(Buffer.from(KERNELS_BASE64, 'base64'));

/** Memory shared with the SIMD kernels. Its size is fixed, so views of it never go stale. */
export class Arena {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
  private used: number = RESERVED_BYTES;

  /** `floats` is the total that will be taken; a spare page covers the padding. */
  constructor(floats: number) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((4 * floats) / PAGE_BYTES) + 1 });
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
    this.buffer = memory.buffer;
  }

  /** Zeros, with two spare vectors after them. Kernels take the view's `byteOffset`. */
  floats(length: number): Float32Array {
    const view = new Float32Array(this.buffer, this.used, length);
    this.used += (Math.ceil(view.byteLength / VECTOR_BYTES) + 2) * VECTOR_BYTES;
    return view;
  }

  points(capacity: number): PointBlock {
    const [x, y, z] = [this.floats(capacity), this.floats(capacity), this.floats(capacity)];
    return { x, y, z, address: x.byteOffset, stride: y.byteOffset - x.byteOffset };
  }
}

export interface PointBlock {
  x: Float32Array;
  y: Float32Array;
  z: Float32Array;
  address: number;
  stride: number;
}
