import { expect, test } from 'vitest';
import { writeAssignmentCsv, writeCsv, writeCurveFitCsv } from '../../src-main/formats/writeCsv.ts';
import { writeDse, writeDst } from '../../src-main/formats/writeList.ts';
import { curve } from './samples.ts';
import { read } from './support.ts';

test('lists read back, whatever their comment says', () => {
  const [values, esds] = [
    [2.5, 1.123456789],
    [0.05, 1e-7],
  ];
  expect(read(writeDst(values, 'distances in nm\n9.9')).measurement).toEqual({
    kind: 'distances',
    values,
    roundingStep: 1e-9,
  });
  expect(read(writeDse(values, esds, 'PDFgetX3')).measurement).toMatchObject({ values, esds });
  expect(read(writeDst([1.44e-10])).measurement).toMatchObject({ values: [1.44e-10] });
});

test('text that a spreadsheet would run stays text, and negative numbers stay numbers', () => {
  const rows = [
    ['=1+1', -1.5],
    ['@x\n=y', null],
    [' +2', true],
    ['a,"b"', undefined],
  ];
  expect(writeCsv(['name', 'x'], rows)).toBe(`name,x\r\n"'=1+1",-1.5\r\n"'@x\n=y",\r\n"' +2",true\r\n"a,""b""",\r\n`);
});

test('an assignment counts atoms from 1, and reads back as edges', () => {
  const structure = { points: Float64Array.of(0, 0, 0, 3, 0, 0, 0, 4, 0), elements: ['C', 'N', 'O'] };
  const assignment = { first: [0, 1], second: [1, 2], values: [3, 5.1] };
  const text = writeAssignmentCsv(structure, assignment);
  expect(text.split('\r\n')[2]).toBe('2,3,N,O,5.1,5,0.1');
  expect(read(text).measurement).toMatchObject({ kind: 'edges', ...assignment });
});

test('a fit holds the difference, and reads back as the observed curve', () => {
  const text = writeCurveFitCsv({
    r: curve.r,
    observed: curve.y,
    calculated: curve.y.map((y) => y + 0.25),
    baseline: curve.r,
  });
  expect(text.split('\r\n').slice(0, 2)).toEqual([
    'r,observed,calculated,baseline,difference',
    '0.1,0.4544,0.7044,0.1,-0.25',
  ]);
  expect(read(text).measurement).toMatchObject(curve);
});
