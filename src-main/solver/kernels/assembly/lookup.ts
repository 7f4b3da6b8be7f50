import { binsOf, dot } from './lanes';
import { atomBlock, atomStride, gridLastBin, gridScale } from './state';

export function findMarked(x: f32, y: f32, z: f32, from: i32, to: i32, marks: usize, found: usize): i32 {
  const scale = f32x4.splat(gridScale);
  const lastBin = i32x4.splat(gridLastBin);
  const xs = f32x4.splat(x);
  const ys = f32x4.splat(y);
  const zs = f32x4.splat(z);
  const block = atomBlock;
  const row = atomStride;
  let count = 0;
  for (let index = from; index < to; index += 4) {
    const atom = block + 4 * index;
    const dx = f32x4.sub(xs, v128.load(atom));
    const dy = f32x4.sub(ys, v128.load(atom + row));
    const dz = f32x4.sub(zs, v128.load(atom + 2 * row));
    const bins = binsOf(dot(dx, dy, dz, dx, dy, dz), scale, lastBin);
    const first = load<u8>(marks + i32x4.extract_lane(bins, 0));
    const second = load<u8>(marks + i32x4.extract_lane(bins, 1));
    const third = load<u8>(marks + i32x4.extract_lane(bins, 2));
    const fourth = load<u8>(marks + i32x4.extract_lane(bins, 3));
    if (!(first | second | third | fourth)) continue;
    if (first) store<i32>(found + 4 * count++, index);
    if (second && index + 1 < to) store<i32>(found + 4 * count++, index + 1);
    if (third && index + 2 < to) store<i32>(found + 4 * count++, index + 2);
    if (fourth && index + 3 < to) store<i32>(found + 4 * count++, index + 3);
  }
  return count;
}
