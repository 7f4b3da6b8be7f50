import { expect, test } from 'vitest';
import { ampl } from './samples.ts';
import { read, refusal } from './support.ts';

const triangle = { kind: 'edges', first: [0, 1, 0], second: [1, 2, 2], values: [1.5, 2.25, 3], roundingStep: 0.01 };

test.each([
  ['numbered from 1', '1 2 1.5\n2 3 2.25\n1 3 3\n'],
  ['numbered from 0', '0 1 1.5\n1 2 2.25\n0 2 3\n'],
  ['with a flag', '1 2 1.5 1\n2 3 2.25 0\n1 3 3 1\n'],
  ['with a heading', 'Distance,Atom 1,Atom 2\n1.5,1,2\n2.25,2,3\n3,1,3\n'],
  ['with a pair given both ways', '1 2 1.5\n2 3 2.25\n2 1 1.5\n1 3 3\n'],
  ['in AMPL', ampl],
  ['in AMPL, on one line', 'param: E: c := 1 2 1.5 2 3 2.25 1 3 3;'],
])('edges %s', (_, text) => {
  expect(read(text).measurement).toEqual(triangle);
});

test('edges with whole distances are told from a list', () => {
  expect(read('1 2 3\n2 3 4\n1 3 5\n').measurement).toMatchObject({ kind: 'edges', values: [3, 4, 5] });
});

test('a distance matrix gives edges, if it is symmetric', () => {
  const matrix = '0 1.5 3\n1.5 0 2.25\n3 2.25 0\n';
  expect(read(matrix).measurement).toMatchObject({ first: [0, 0, 1], second: [1, 2, 2], values: [1.5, 3, 2.25] });
  expect(refusal(() => read(matrix.replace('2.25 0', '2.52 0')))).toContain(
    'line 3: atoms 3 and 2 have another distance on line 2',
  );
});

test('AMPL states the atom count and the dimension', () => {
  expect(read(ampl).impliedOptions).toEqual({ atoms: 3, dimension: 2 });
});

test.each([
  ['i j d\n1 1 1.5\n', 'line 2: atom 1 is paired with itself'],
  ['1 2 1.5\n2 3 1.5\n2 1 2.5\n', 'line 3: atoms 2 and 1 have another distance on line 1'],
  ['i j d\n1 2001 1.5\n', 'line 2: an atom number must be within the limit of 2000 atoms'],
  ['i j d\n1 2.5 1.5\n', 'line 2: an atom number must be whole'],
  [ampl.replace('2.25 0', '2.25'), 'line 6: an edge has 4 entries, and this line has 3'],
  [ampl.replace(/;\n$/, ''), 'line 7: the edges do not end with ";"'],
  [ampl.replace('n := 3', 'n := 2'), 'line 3: n is 2, but the edges join 3 atoms'],
])('fault %#', (text, message) => {
  expect(refusal(() => read(text))).toContain(message);
});
