import type { Interval } from './chartParts.ts';

/** Distances that a plot cannot tell apart. */
export interface PeakGroup {
  interval: Interval;
  centre: number;
  data: number;
  model: number;
}

/** As shares of the longest distance: a gap of about a pixel parts two peaks, and a peak spans a few pixels at most. */
const LEAST_GAP = 1 / 600;
const WIDEST_GROUP = 1 / 110;

/**
 * Counts two ascending lists into the same peaks. Peaks part at gaps, not on a grid, so a value and its fitted
 * distance do not fall on different sides of an edge; only a continuum is cut into even bins.
 */
export function groupPeaks(data: Float64Array, model: Float64Array): PeakGroup[] {
  const longest = Math.max(data.at(-1) ?? 0, model.at(-1) ?? 0);
  const groups: PeakGroup[] = [];
  let [inData, inModel] = [0, 0];
  let group: PeakGroup | undefined;
  while (inData < data.length || inModel < model.length) {
    const isData = inModel === model.length || (inData < data.length && data[inData] <= model[inModel]);
    const value = isData ? data[inData++] : model[inModel++];
    if (!group || startsGroup(value, group, longest)) {
      group = { interval: [value, value], centre: 0, data: 0, model: 0 };
      groups.push(group);
    }
    group.interval[1] = value;
    group[isData ? 'data' : 'model']++;
    group.centre += (value - group.centre) / (group.data + group.model);
  }
  return groups;
}

/** Values closer than this share of the longest are one value, as far as rounding lets us know. */
const SAME_VALUE = 1e-6;

function startsGroup(value: number, { interval: [low, high] }: PeakGroup, longest: number): boolean {
  const [gap, width] = [(value - high) / longest, (value - low) / longest];
  return gap > LEAST_GAP || (width > WIDEST_GROUP && gap > SAME_VALUE);
}
