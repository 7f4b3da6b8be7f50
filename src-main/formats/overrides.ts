import { z } from 'zod';
import { COLUMN_ROLES, CONVENTIONS, DECIMAL_MARKS, LAYOUTS, UNITS } from './vocabulary.ts';

/** What a user says about a file, in place of what would be detected. */
export const readOverridesSchema = z.strictObject({
  /** `list`: every number is a distance. `table`: distances with counts or esds. */
  format: z.enum(LAYOUTS).optional(),
  /** One role a column, from the left. Further columns are ignored. */
  columns: z.array(z.enum(COLUMN_ROLES)).min(1).max(64).optional(),
  unit: z.enum(UNITS).optional(),
  /** Of a curve, or of the curve that a table's peaks were fitted to. */
  convention: z.enum(CONVENTIONS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
});

export type ReadOverrides = z.infer<typeof readOverridesSchema>;
