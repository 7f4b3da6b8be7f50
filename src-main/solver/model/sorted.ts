/** The indices of some numbers, by ascending number. The built-in numeric sort is far quicker than a comparator. */
export function ascendingOrder(numbers: Float64Array): Int32Array {
  const sorted = numbers.toSorted();
  const order = new Int32Array(numbers.length);
  const copiesSeen = new Int32Array(numbers.length);
  for (let index = 0; index < numbers.length; index++) {
    const first = lowerBound(sorted, numbers[index]);
    order[first + copiesSeen[first]++] = index;
  }
  return order;
}

/** The first index whose entry is at least `value`. */
export function lowerBound(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function nearestIndex(sorted: Float64Array, value: number): number {
  const above = Math.min(lowerBound(sorted, value), sorted.length - 1);
  return above > 0 && value - sorted[above - 1] < sorted[above] - value ? above - 1 : above;
}
