import { z } from 'zod';

export const paperOptionsSchema = z.strictObject({
  /** Lets the MILP start from the order of the input, which otherwise carries nothing. */
  useInputOrder: z.boolean().optional(),
});

export type PaperOptions = z.infer<typeof paperOptionsSchema>;
