export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return f32x4.add(f32x4.add(f32x4.mul(ax, bx), f32x4.mul(ay, by)), f32x4.mul(az, bz));
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** a × b − c × d */
export function crossTerm(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** Adding 2²³ leaves the rounded number in the low bits, which is far cheaper than a saturating conversion. */
export function binsOf(distances: v128, scale: v128, lastBin: v128): v128 {
  const shift = f32x4.splat(8388608);
  return i32x4.min_u(i32x4.sub(addProduct(shift, distances, scale), shift), lastBin);
}

/** The four floats at these byte offsets of a table. */
export function gather(table: usize, offsets: v128): v128 {
  let entries = v128.load32_zero(table + i32x4.extract_lane(offsets, 0));
  entries = v128.load32_lane(table + i32x4.extract_lane(offsets, 1), entries, 1);
  entries = v128.load32_lane(table + i32x4.extract_lane(offsets, 2), entries, 2);
  return v128.load32_lane(table + i32x4.extract_lane(offsets, 3), entries, 3);
}

/** The natural logarithm of positive numbers, to about 1e-4. */
export function logarithm(values: v128): v128 {
  const one = f32x4.splat(1);
  const exponent = f32x4.convert_i32x4_s(i32x4.sub(i32x4.shr_u(values, 23), i32x4.splat(127)));
  const mantissa = v128.or(v128.and(values, i32x4.splat(0x7fffff)), one);
  const ratio = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
  const square = f32x4.mul(ratio, ratio);
  const series = addProduct(f32x4.splat(2), square, addProduct(f32x4.splat(2.0 / 3), square, f32x4.splat(0.43)));
  return addProduct(f32x4.mul(ratio, series), exponent, f32x4.splat(Mathf.LN2));
}
