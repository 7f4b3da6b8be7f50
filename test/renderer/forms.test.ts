import { expect, test } from 'vitest';
import { experimentSchema } from '../../src-main/jobs/experiments/definition.ts';
import { TEMPLATES } from '../../src-main/jobs/experiments/templates.ts';
import { resolveOptions } from '../../src-main/solver/options.ts';
import { definitionOf, formOf, runCountOf } from '../../src-renderer/experiments/gridForm.ts';
import { draftOf, optionsOf } from '../../src-renderer/options/draft.ts';
import { duration, figure } from '../../src-renderer/text/numbers.ts';

test.each(TEMPLATES)('the template $id comes through the form unchanged', ({ definition }) => {
  expect(experimentSchema.parse(definitionOf(formOf(definition)))).toEqual(experimentSchema.parse(definition));
});

test('a grid keeps its own seeds, and counts its runs', () => {
  const form = formOf({ instances: [1, 2], noise: [0, 0.1], sweep: { symmetry: ['auto', 'none'] }, seeds: [7, 8, 9] });
  expect(runCountOf(form)).toBe(24);
  expect(definitionOf(form).seeds).toEqual([7, 8, 9]);
  expect(definitionOf({ ...form, seeds: 2 }).seeds).toBe(2);
});

test('a run’s options come through the form unchanged, but not those that the form hides', () => {
  const options = resolveOptions({ atomRange: [5, 9], method: 'paper', paper: { nodeLimit: 0 }, curve: { rmax: 8 } });
  expect(resolveOptions(optionsOf(draftOf(options)))).toEqual(options);
  expect(optionsOf({ ...draftOf(options), method: 'auto' }).paper).toBeUndefined();
  expect(() => optionsOf({ ...draftOf(options), scan: { from: 5 } })).toThrow('both ends');
});

test('figures and durations round without surprises', () => {
  expect([0, 0.012345, 1234.5, 2.5e-7, null].map((value) => figure(value))).toEqual([
    '0',
    '0.0123',
    '1,235',
    '2.5e-7',
    '–',
  ]);
  expect([0.0421, 0.9999, 59.99, 3599.9].map(duration)).toEqual(['42 ms', '1.0 s', '1 min 0 s', '1 h 0 min']);
});
