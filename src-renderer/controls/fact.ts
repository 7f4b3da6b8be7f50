/** A row of a fact list. One without a value is left out. */
export type Fact = [label: string, value: string | number | false | null | undefined, explanation?: string];
