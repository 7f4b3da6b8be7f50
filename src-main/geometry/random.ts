function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** A seeded generator (sfc32). Each (seed, stream) gives its own sequence, the same on every machine. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number, stream: number = 0) {
    this.state = Int32Array.of(scramble(seed ^ 0x9e3779b9), scramble(stream + 1), Math.floor(seed / 2 ** 32), 1);
    for (let warmUp = 0; warmUp < 12; warmUp++) this.uniform();
  }

  /** In [0, 1). */
  uniform(): number {
    const state = this.state;
    const word = (((state[0] + state[1]) | 0) + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return (word >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.uniform() * limit);
  }

  gaussian(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  shuffled<Item>(items: ArrayLike<Item>): Item[] {
    const result = Array.from(items);
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }
}
