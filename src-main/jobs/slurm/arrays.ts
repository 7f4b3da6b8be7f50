import type { ArrayLimits } from './slurmCommands.ts';

export interface JobArray {
  /** The task that index 0 stands for. */
  firstTask: number;
  indices: number[];
}

/** Shares ascending task numbers among as few arrays as the cluster's limits allow. */
export function arraysFor(tasks: number[], limits: ArrayLimits): JobArray[] {
  const arrays: JobArray[] = [];
  for (const task of tasks) {
    const last = arrays.at(-1);
    if (last && task - last.firstTask < limits.size && last.indices.length < limits.tasks) {
      last.indices.push(task - last.firstTask);
    } else {
      // Where they can, indices are the tasks' own numbers, which the user then sees in squeue.
      const firstTask = task < limits.size ? 0 : task;
      arrays.push({ firstTask, indices: [task - firstTask] });
    }
  }
  return arrays;
}

/** Ascending numbers as Slurm writes them: 0-3,7. */
export function rangesOf(numbers: number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(',');
}
