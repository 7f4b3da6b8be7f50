export let gridScale: f32 = 1;
export let gridLastBin: i32 = 0;
export let atomBlock: usize = 0;
export let atomStride: usize = 0;
export let atomCount: i32 = 0;

export function useGrid(scale: f32, lastBin: i32): void {
  gridScale = scale;
  gridLastBin = lastBin;
}

export function useAtoms(atoms: usize, stride: usize, count: i32): void {
  atomBlock = atoms;
  atomStride = stride;
  atomCount = count;
}
