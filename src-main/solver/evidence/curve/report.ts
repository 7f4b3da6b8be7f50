/** A structure's fit to a measured curve, as G(r) over the fitted range. */
export interface CurveFit {
  r: number[];
  observed: number[];
  calculated: number[];
  baseline: number[];
  rw: number;
}

/** One atom count of a scan. A scan lists them best first. */
export interface ScanEntry {
  atoms: number;
  /** The misfit with its penalty for free parameters; lower is better. */
  score: number;
  rw?: number;
  coordinates: number[];
}
