// Other programs read our exports. Debian packages: openbabel, python3-ase, python3-gemmi.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { writePdb, writeXyz } from '../../src-main/formats/writeStructure.ts';
import { buildShape } from '../../src-main/geometry/shapes/catalogue.ts';

const folder = mkdtempSync(join(tmpdir(), 'interpoint-'));
afterAll(() => rmSync(folder, { recursive: true }));

const runs = (command: string, ...args: string[]) => spawnSync(command, args).status === 0;
const output = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' });

/** Each reader prints a row of "symbol x y z" for every atom. */
function pythonReader(module: string, script: string) {
  const isThere = `import importlib.util as u, sys; sys.exit(not u.find_spec('${module}'))`;
  const python = ['/usr/bin/python3', 'python3'].find((candidate) => runs(candidate, '-c', isThere));
  return python && ((path: string) => output(python, '-c', `import sys\n${script}`, path));
}

const readers = {
  'Open Babel':
    runs('obabel', '-V') && ((path: string) => output('obabel', path, '-oxyz').split('\n').slice(2).join('\n')),
  ASE: pythonReader('ase', 'import ase.io\nfor a in ase.io.read(sys.argv[1]): print(a.symbol, *a.position)'),
  gemmi: pythonReader(
    'gemmi',
    'import gemmi\nfor c in gemmi.read_structure(sys.argv[1])[0].all(): print(c.atom.element.name, *c.atom.pos.tolist())',
  ),
};
for (const [name, reader] of Object.entries(readers))
  if (!reader) console.warn(`Skipping the read-back by ${name}: it is not installed.`);

// Symbols that are easily taken for one another, the unknown element, and more than 99 atoms of a kind.
const tricky = ['C', 'Ca', 'Cd', 'H', 'Hg', 'N', 'Na', 'O', 'Os', 'S', 'Se', 'W', 'X'];
const { points } = buildShape({ shape: 'random', atoms: 147, bond: 2.5 });
const structure = {
  points: points.map((value) => value - 100),
  elements: Array.from({ length: 147 }, (_, atom) => tricky[atom] ?? 'Au'),
};
const comment = 'Lattice="1 Properties=x [Å\nEND';

for (const [program, format] of [
  ['Open Babel', 'xyz'],
  ['ASE', 'xyz'],
  ['Open Babel', 'pdb'],
  ['ASE', 'pdb'],
  ['gemmi', 'pdb'],
]) {
  test.skipIf(!readers[program])(`${program} reads our ${format} with the same elements and coordinates`, () => {
    const path = join(folder, `model.${format}`);
    writeFileSync(path, (format === 'xyz' ? writeXyz : writePdb)(structure, comment));
    const rows = readers[program](path)
      .trim()
      .split('\n')
      .map((row) => row.trim().split(/\s+/));
    expect(rows.map(([symbol]) => symbol.replace('*', 'X'))).toEqual(structure.elements);
    const digits = format === 'xyz' ? 4 : 3;
    expect(rows.flatMap((row) => row.slice(1).map(Number))).toEqual(
      [...structure.points].map((value) => expect.closeTo(value, digits)),
    );
  });
}
