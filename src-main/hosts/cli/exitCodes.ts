export const EXIT_CODES = { success: 0, fault: 1, badInput: 2, notSolved: 3 } as const;
