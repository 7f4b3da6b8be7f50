/** The same number of values and of distances, as ascending indices; the k-th of each go together. */
export interface Matching {
  values: Int32Array;
  distances: Int32Array;
}

/** A binary heap of the gaps between neighbours on a line, narrowest first. */
class GapHeap {
  private readonly gaps: number[] = [];
  private readonly lefts: number[] = [];

  get size(): number {
    return this.gaps.length;
  }

  get narrowest(): number {
    return this.gaps[0];
  }

  push(gap: number, left: number): void {
    const { gaps, lefts } = this;
    let slot = gaps.length;
    for (let parent = (slot - 1) >> 1; slot > 0 && gaps[parent] > gap; slot = parent, parent = (slot - 1) >> 1) {
      gaps[slot] = gaps[parent];
      lefts[slot] = lefts[parent];
    }
    gaps[slot] = gap;
    lefts[slot] = left;
  }

  /** Removes the narrowest gap and returns its left end. */
  pop(): number {
    const { gaps, lefts } = this;
    const top = lefts[0];
    const last = gaps.length - 1;
    let slot = 0;
    for (let child = 1; child < last; slot = child, child = 2 * slot + 1) {
      if (child + 1 < last && gaps[child + 1] < gaps[child]) child++;
      if (gaps[child] >= gaps[last]) break;
      gaps[slot] = gaps[child];
      lefts[slot] = lefts[child];
    }
    gaps[slot] = gaps[last];
    lefts[slot] = lefts[last];
    gaps.length = lefts.length = last;
    return top;
  }
}

function indicesWhere(length: number, test: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(length);
  let count = 0;
  for (let index = 0; index < length; index++) if (test(index)) indices[count++] = index;
  return indices.subarray(0, count);
}

/**
 * Matches two ascending lists one to one, keeping their order: at least `least` pairs, and any more that lie within
 * `window`. Closest pairs first decides who takes part, which is exact when the lists agree and takes O(n log n),
 * where dynamic programming would take the product of their lengths.
 */
export function matchInOrder(values: Float64Array, distances: Float64Array, least: number, window: number): Matching {
  if (least === values.length && least === distances.length) {
    const all = indicesWhere(least, () => true);
    return { values: all, distances: all };
  }
  // Both lists on one line. An item below values.length is a value; the others are distances.
  const total = values.length + distances.length;
  const items = new Int32Array(total);
  const places = new Float64Array(total);
  for (let slot = 0, value = 0, distance = 0; slot < total; slot++) {
    const isValue = distance === distances.length || values[value] <= distances[distance];
    places[slot] = isValue ? values[value] : distances[distance];
    items[slot] = isValue ? value++ : values.length + distance++;
  }

  const before = items.map((_, slot) => slot - 1);
  const after = items.map((_, slot) => slot + 1);
  const taken = new Uint8Array(total);
  const heap = new GapHeap();
  const canPair = (left: number, right: number): boolean =>
    left >= 0 && right < total && items[left] < values.length !== items[right] < values.length;
  for (let left = 0; left < total; left++)
    if (canPair(left, left + 1)) heap.push(places[left + 1] - places[left], left);

  for (let matched = 0; heap.size && (matched < least || heap.narrowest <= window);) {
    const gap = heap.narrowest;
    const left = heap.pop();
    const right = after[left];
    if (taken[items[left]] || !canPair(left, right) || places[right] - places[left] !== gap) continue;
    taken[items[left]] = taken[items[right]] = 1;
    matched++;
    const outerLeft = before[left];
    const outerRight = after[right];
    if (outerLeft >= 0) after[outerLeft] = outerRight;
    if (outerRight < total) before[outerRight] = outerLeft;
    if (canPair(outerLeft, outerRight)) heap.push(places[outerRight] - places[outerLeft], outerLeft);
  }
  return {
    values: indicesWhere(values.length, (value) => taken[value] === 1),
    distances: indicesWhere(distances.length, (distance) => taken[values.length + distance] === 1),
  };
}
