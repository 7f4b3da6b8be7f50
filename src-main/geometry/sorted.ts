/** Buckets fuller than this are left to the built-in sort. */
const CROWDED_BUCKET = 24;

/** The indices of some non-negative numbers, by ascending number: a bucket sort, as it runs on every pair. */
export function ascendingOrder(numbers: Float64Array): Int32Array {
  const { length } = numbers;
  let highest = Number.MIN_VALUE;
  for (let index = 0; index < length; index++) if (numbers[index] > highest) highest = numbers[index];
  const starts = new Int32Array(length + 2);
  const buckets = new Int32Array(length);
  for (let index = 0; index < length; index++) starts[(buckets[index] = (numbers[index] / highest) * length) | 0]++;
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const order = new Int32Array(length);
  for (let index = length - 1; index >= 0; index--) order[--starts[buckets[index]]] = index;

  const byNumber = (a: number, b: number): number => (numbers[a] < numbers[b] ? -1 : numbers[a] > numbers[b] ? 1 : 0);
  for (let bucket = 0; bucket <= length; bucket++) {
    const first = starts[bucket];
    const end = starts[bucket + 1];
    if (end - first > CROWDED_BUCKET) order.subarray(first, end).sort(byNumber);
    else if (end - first > 1) insertionSort(order, first, end, numbers);
  }
  return order;
}

function insertionSort(order: Int32Array, first: number, end: number, numbers: Float64Array): void {
  for (let next = first + 1; next < end; next++) {
    const index = order[next];
    let slot = next;
    for (; slot > first && numbers[order[slot - 1]] > numbers[index]; slot--) order[slot] = order[slot - 1];
    order[slot] = index;
  }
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
