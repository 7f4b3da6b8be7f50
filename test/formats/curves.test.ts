import { describe, expect, test } from 'vitest';
import { curve, curveFiles, curveRows, fityk, srmise } from './samples.ts';
import { read, refusal, savings } from './support.ts';

describe('curves', () => {
  test.each(Object.entries(curveFiles))('%s gives the same points however it was saved', (_, text) => {
    for (const bytes of [text, ...Object.values(savings).map((save) => save(text))]) {
      expect(read(bytes).measurement).toMatchObject({ kind: 'curve', convention: 'G', ...curve });
    }
  });

  test('headers give Q limits and radiation, and nothing that only looks like them', () => {
    expect(read(curveFiles.pdfgetx2).measurement).toMatchObject({ qmin: 0.5, qmax: 21.3, radiation: 'xray' });
    expect(read(curveFiles.pdfgetn).measurement).toMatchObject({ qmin: 0.87, qmax: 27, radiation: 'neutron' });
    expect(read(curveFiles.pdfgetx3)).toMatchObject({
      measurement: { qmin: 0.8, qmax: 26, radiation: 'xray' },
      detected: { composition: 'C 10 H 8', unit: 'angstrom', description: expect.stringContaining('PDFgetX3') },
    });
    expect(read(curveFiles.nomad)).toMatchObject({
      measurement: { qmax: 31.4 },
      impliedOptions: { curve: { qdamp: 0.0177 } },
    });
    expect(read(curveFiles.bare).measurement).not.toHaveProperty('qmax');
    expect(read(curveFiles.bare).warnings[0]).toContain('--qmax');
  });

  test('σ is the third of three columns and the fourth of four; zeros mean none', () => {
    const sigmas = curve.r.map(() => 0.02);
    for (const text of [curveFiles.gudrun, curveFiles.nomad, curveFiles.pdfgetx2]) {
      expect(read(text).measurement).toMatchObject({ sigmas });
    }
    expect(read(curveRows((r, y) => `${r} ${y} 0.1 0`)).measurement).not.toHaveProperty('sigmas');
  });

  test('the convention follows the values, whatever the case of the heading, unless it is given', () => {
    const g = (r: number) => (r < 1 ? 0 : 1 + Math.sin(5 * r) / r ** 2);
    const conventionOf = (heading: string, f: (r: number) => number, overrides = {}) =>
      read(heading + curveRows((r) => `${r} ${f(r).toFixed(5)}`), overrides).detected.convention;
    expect(conventionOf('R G(R)\n', g)).toBe('g');
    expect(conventionOf('r g(r)\n', (r) => r * (g(r) - 1))).toBe('G');
    expect(conventionOf('', (r) => r * r * g(r))).toBe('RDF');
    expect(conventionOf('', (r) => 0.3 * (g(r) - 1))).toBe('keen-G');
    expect(conventionOf('r D(r)\n', (r) => r * (g(r) - 1))).toBe('keen-D');
    expect(conventionOf('', g, { convention: 'G' })).toBe('G');
  });

  test.each([
    [curveFiles.bare.replace('0.3 ', 'O.3 '), 'line 3: "O.3" is not a number'],
    [curveFiles.bare.replace('0.1 ', '0.l '), 'line 1: "0.l" is not a number'],
    [curveFiles.bare.replace(/\n0.3 .*/, '\n0.3'), 'line 3: a value is missing'],
    [curveFiles.bare + curveFiles.bare, 'line 61: r must rise from row to row, but 0.1 follows 6'],
    [curveFiles.rmcprofile.replace('60', '61'), 'line 1: this line announces 61 rows, but 60 follow'],
    ['r,G\n1.0,0.5\n1.1,0.6\n', 'at least 5 points'],
    [`r,G\n${curveRows((r) => `${r},`)}`, 'line 2: a value is missing'],
  ])('fault %#', (text, message) => {
    expect(refusal(() => read(text))).toContain(message);
  });
});

describe('peak tables', () => {
  test("srmise's areas are pair counts already", () => {
    const expected = { kind: 'peaks', positions: [1.5, 2.5], widths: [0.14, 0.2], areas: [300.5, 600.25] };
    expect(read(srmise).measurement).toEqual(expected);
    expect(read('Area;Center;FWHM\n300,5;1,5;0,14\n600,25;2,5;0,2\n').measurement).toEqual(expected);
    expect(read('0.15 0.014 300.5\n0.25 0.02 600.25\n', { format: 'peaks', unit: 'nm' }).measurement).toEqual(expected);
  });

  test("fityk's areas in G(r) are multiplied by r, and its baseline is left out", () => {
    const { measurement, warnings } = read(fityk);
    expect(measurement).toEqual({ kind: 'peaks', positions: [1.5, 2.5], widths: [0.2, 0.3], areas: [3, 10] });
    expect(warnings[0]).toMatch(/^line 3: "Linear" has no centre/);
    expect(read(fityk, { convention: 'RDF' }).measurement).toMatchObject({ areas: [2, 4] });
  });

  test.each([
    [srmise.replace('1.5 ', '1.5O '), 'line 6: "1.5O" is not a number'],
    [srmise.replace('0.2 ', '0 '), 'line 7: a peak width must be positive'],
    [fityk.replace('\t2\t', '\tx\t'), 'line 2: "x" is not a number'],
    [fityk.replace('%_1', '_1'), 'line 2: '],
    ['1.5 0.14 300.5\n2.5 0.2 600.25\n', 'ambiguous'],
  ])('fault %#', (text, message) => {
    expect(refusal(() => read(text))).toContain(message);
  });
});
