// Measured and simulated curves through the built command line: node test/bench/curves.ts SET [SECONDS] [WORKERS]
// SET is measured, simulated or defects, or one case's name. The first needs ../shared/data.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeXyz } from '../../src-main/formats/writeStructure.ts';
import type { Structure } from '../../src-main/geometry/points.ts';
import { Random } from '../../src-main/geometry/random.ts';
import { buildShape } from '../../src-main/geometry/shapes/catalogue.ts';
import { superpose } from '../../src-main/geometry/superposition.ts';
import { added, norm, pointAt, scaled, separation } from '../../src-main/geometry/vectors.ts';
import { readStructure } from '../../src-main/formats/readStructure.ts';

const [wanted = 'simulated', seconds = '60', workers = '2'] = process.argv.slice(2);
const DATA = '../shared/data';
const folder = mkdtempSync(join(tmpdir(), 'interpoint-curves-'));
const cli = (...args: string[]) =>
  spawnSync(process.execPath, ['bin/interpoint.js', ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });

interface Case {
  set: string;
  name: string;
  prepare(): { file: string; flags: string[]; truth?: Structure };
}

const measured = (name: string, file: string, flags: string, truth?: string): Case => ({
  set: 'measured',
  name,
  prepare: () => ({
    file: join(DATA, file),
    flags: flags.split(' '),
    truth: truth ? readStructure(readFileSync(join(DATA, 'structures', truth)), truth) : undefined,
  }),
});

const simulated = (set: string, name: string, truth: Structure, noise: number, seed = 1): Case => ({
  set,
  name,
  prepare: () => {
    const [xyz, file] = [join(folder, 'truth.xyz'), join(folder, 'curve.gr')];
    writeFileSync(xyz, writeXyz(truth, name));
    cli('simulate', xyz, '--noise', String(noise), '--seed', String(seed), '--output', file);
    return { file, flags: ['--atoms', String(truth.elements.length)], truth };
  },
});

/** The structure with an outer atom moved onto the outside of a random triangle of neighbours. */
function withAtomMoved({ points, elements }: Structure, random: Random): Structure {
  const atoms = elements.map((_, atom) => pointAt(points, atom)).sort((a, b) => norm(b) - norm(a));
  const bond = Math.min(...atoms.slice(1).map((atom) => separation(atom, atoms[0])));
  const [gone] = atoms.splice(random.below(12), 1);
  for (;;) {
    const corners = [random.pick(atoms), random.pick(atoms), random.pick(atoms)];
    if (corners.some((a, k) => Math.abs(separation(a, corners[(k + 1) % 3]) / bond - 1) > 0.1)) continue;
    let site = scaled(
      corners.reduce((a, b) => added(a, b)),
      0.6,
    );
    for (let step = 0; step < 300; step++) {
      const corner = corners[step % 3];
      site = added(corner, added(site, corner, -1), bond / separation(site, corner));
    }
    if ([gone, ...atoms].some((atom) => separation(atom, site) < 0.95 * bond)) continue;
    return { points: Float64Array.from([...atoms, site].flat()), elements };
  }
}

const clusters = (
  [
    ['mackay', 55],
    ['truncated-octahedron', 38],
    ['marks', 75],
  ] as const
).map(([shape, atoms]) => ({
  name: `${shape}-${atoms}`,
  structure: buildShape({ shape, atoms }),
}));

const cases: Case[] = [
  measured('c60', 'pdf/C60-fine-qmax21.gr', '--atoms 60', 'C60.xyz'),
  measured('c60-12-peaks', 'lists/C60-m11.pwa', '--atoms 60', 'C60.xyz'),
  measured('c60-14-peaks', 'lists/C60-m5.pwa', '--atoms 60', 'C60.xyz'),
  measured('c60-scan', 'pdf/C60-fine-qmax21.gr', '--atoms 50..70', 'C60.xyz'),
  measured('cdse', 'pdf/CdSe_cluster.gr', '--formula Cd56Se35', 'CdSe_cluster.xyz'),
  measured('keggin', 'pdf/DanMAX_AlphaKeggin.gr', '--formula W12O40'),
  measured('au144', 'pdf/Au144PET_100K-00000.gr', '--formula Au144'),
  measured('nickel', 'pdf/ni-q27r100-neutron.gr', '--atoms 79'),
  ...clusters.flatMap(({ name, structure }) =>
    [0.01, 0.1].map((noise) => simulated('simulated', `${name} noise ${noise}`, structure, noise)),
  ),
  ...clusters.flatMap(({ name, structure }) =>
    [0.003, 0.01, 0.01, 0.02, 0.03, 0.05].map((noise, seed) =>
      simulated(
        'defects',
        `${name} moved ${seed} noise ${noise}`,
        withAtomMoved(structure, new Random(seed)),
        noise,
        seed,
      ),
    ),
  ),
];

console.log('| Case | Status | Atoms | Group | Rw | RMSD (Å) | Agreeing | Rivals | Seconds |');
for (const { name, prepare } of cases.filter(({ set, name }) =>
  wanted.split(',').some((word) => word === set || word === name),
)) {
  const { file, flags, truth } = prepare();
  const limits = ['--time-limit', seconds, '--workers', workers];
  const result = JSON.parse(
    cli('solve', file, ...flags, ...limits, '--json', '--output', join(folder, 'model.xyz')).stdout,
  );
  const rmsd = truth && superpose(truth.points, Float64Array.from(result.coordinates)).rmsd.toFixed(3);
  const { status, atoms, pointGroup, curveFit, confirmations, attempts, rivals } = result;
  const cells = [
    name,
    status,
    atoms,
    pointGroup,
    curveFit.rw.toFixed(3),
    rmsd ?? '',
    `${confirmations} of ${attempts}`,
    rivals.length,
  ];
  console.log(`| ${cells.join(' | ')} | ${result.seconds.toFixed(1)} |`);
}
rmSync(folder, { recursive: true });
