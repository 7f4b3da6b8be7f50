import { addProduct, binsOf, dot, gather } from './lanes';
import { gridLastBin, gridScale } from './state';

const OPERATION_BYTES: usize = 36;
/** The first pass may reach only a mirror, the second the axis or centre beside it. */
const SNAP_PASSES: i32 = 2;
/** The square of the model's SAME_PLACE. */
const SAME_PLACE_SQUARED: f32 = 4e-6;

/** One coordinate of the step from sites to their images. */
function stepToImage(matrixRow: usize, x: v128, y: v128, z: v128, own: v128): v128 {
  return f32x4.sub(
    dot(v128.load32_splat(matrixRow), v128.load32_splat(matrixRow + 4), v128.load32_splat(matrixRow + 8), x, y, z),
    own,
  );
}

export function snapSites(sites: usize, stride: usize, count: i32, operations: usize, order: i32, radius: f32): void {
  const end = operations + <usize>order * OPERATION_BYTES;
  const reach = f32x4.splat(radius * radius);
  for (let at: usize = 0; at < <usize>count * 4; at += 16) {
    let x = v128.load(sites + at);
    let y = v128.load(sites + stride + at);
    let z = v128.load(sites + 2 * stride + at);
    for (let pass = 0; pass < SNAP_PASSES; pass++) {
      let sumX = f32x4.splat(0),
        sumY = sumX,
        sumZ = sumX,
        close = sumX;
      for (let operation = operations; operation < end; operation += OPERATION_BYTES) {
        const dx = stepToImage(operation, x, y, z, x);
        const dy = stepToImage(operation + 12, x, y, z, y);
        const dz = stepToImage(operation + 24, x, y, z, z);
        const near = f32x4.lt(dot(dx, dy, dz, dx, dy, dz), reach);
        sumX = f32x4.add(sumX, v128.and(near, dx));
        sumY = f32x4.add(sumY, v128.and(near, dy));
        sumZ = f32x4.add(sumZ, v128.and(near, dz));
        close = f32x4.add(close, v128.and(near, f32x4.splat(1)));
      }
      const inverse = f32x4.div(f32x4.splat(1), close);
      x = addProduct(x, sumX, inverse);
      y = addProduct(y, sumY, inverse);
      z = addProduct(z, sumZ, inverse);
    }
    v128.store(sites + at, x);
    v128.store(sites + stride + at, y);
    v128.store(sites + 2 * stride + at, z);
  }
}

export function scoreOrbits(
  sites: usize,
  stride: usize,
  count: i32,
  operations: usize,
  order: i32,
  table: usize,
  scores: usize,
  sizes: usize,
): void {
  const end = operations + <usize>order * OPERATION_BYTES;
  const scale = f32x4.splat(gridScale);
  const lastBin = i32x4.splat(gridLastBin);
  for (let at: usize = 0; at < <usize>count * 4; at += 16) {
    const x = v128.load(sites + at);
    const y = v128.load(sites + stride + at);
    const z = v128.load(sites + 2 * stride + at);
    let sum = f32x4.splat(0),
      fixed = sum;
    for (let operation = operations; operation < end; operation += OPERATION_BYTES) {
      const dx = stepToImage(operation, x, y, z, x);
      const dy = stepToImage(operation + 12, x, y, z, y);
      const dz = stepToImage(operation + 24, x, y, z, z);
      const squared = dot(dx, dy, dz, dx, dy, dz);
      const same = f32x4.lt(squared, f32x4.splat(SAME_PLACE_SQUARED));
      const entries = gather(table, i32x4.shl(binsOf(f32x4.sqrt(squared), scale, lastBin), 2));
      sum = f32x4.add(sum, v128.andnot(entries, same));
      fixed = f32x4.add(fixed, v128.and(same, f32x4.splat(1)));
    }
    v128.store(scores + at, f32x4.div(sum, f32x4.add(fixed, fixed)));
    v128.store(sizes + at, f32x4.div(f32x4.splat(<f32>order), fixed));
  }
}
