/** Two million pairs: the largest model whose working arrays stay in the hundreds of megabytes. */
export const MAX_ATOMS = 2000;

/** The complete list of the largest model, and as much again in surplus. */
export const MAX_VALUES = 4_000_000;
