/** The state of the MILP; a figure is null until HiGHS has one. */
export interface MilpProgress {
  incumbent: number | null;
  bound: number | null;
  gap: number | null;
}

export interface PaperReport {
  milp?: MilpProgress;
}
