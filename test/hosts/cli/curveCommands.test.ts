import { expect, test } from 'vitest';
import { workspace } from './support.ts';

function withCurve() {
  const here = workspace();
  here.run('generate cube --bond 2.5 --output cube.xyz');
  here.run('simulate cube.xyz --qmax 19 --radiation neutron --output cube.gr');
  return here;
}

test('a simulated curve solves, with its header and the flags reaching the fit', () => {
  const { curveFit, pointGroup } = withCurve().json(
    'solve cube.gr --atoms 8 --rmax 7 --qdamp 0.03 --symmetry Oh --workers 1',
  );
  expect(curveFit).toMatchObject({ qmax: 19, qmaxSource: 'file', radiation: 'neutron', rmax: 7, qdamp: 0.03 });
  expect(pointGroup).toBe('Oh');
});

test('extracted peaks are written as files that load again', () => {
  const { run, json } = withCurve();
  expect(run('peaks cube.gr --atoms 8 --output cube.dse').stdout).toMatch(/3 peaks/);
  expect(run('inspect cube.dse').stdout).toMatch(/\b28\b/);
  run('peaks cube.gr --output cube.csv');
  const counts = json('peaks cube.csv --atoms 8').peaks.map((peak: { multiplicity: number }) =>
    Math.round(peak.multiplicity),
  );
  expect(counts).toEqual([12, 12, 4]);
});

test.each([
  ['peaks cube.gr --output cube.dst', /needs --atoms/],
  ['peaks cube.gr --output cube.txt', /written as .csv/],
  ['peaks cube.gr --qmax -3', /--qmax/],
  ['peaks cube.gr --fit cube.gr', /also reads/],
  ['simulate cube.xyz --qmax 500 --output other.gr', /--qmax/],
])('%s exits 2 and writes nothing', (args, message) => {
  const { run, names } = withCurve();
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(names()).toEqual(['cube.gr', 'cube.xyz']);
});
