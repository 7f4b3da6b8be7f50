// Small files in each writer's layout. The values are made up.
const grid = Array.from({ length: 60 }, (_, point) => Number(((point + 1) / 10).toFixed(1)));
export const curve = { r: grid, y: grid.map((r) => Number((Math.sin(5 * r) - r / 4).toFixed(4))) };

export const curveRows = (row: (r: number, y: number) => string) =>
  curve.r.map((r, k) => `${row(r, curve.y[k])}\n`).join('');
const twoColumns = curveRows((r, y) => `${r} ${y}`);
const fortran = (value: number) => value.toExponential(6).replace(/e([+-])/, 'e$100');

export const curveFiles = {
  bare: twoColumns,
  pdfgetx2: `History written: today\n####### Get_XPDF #######\ntitle=X-ray PDF\n  0  1  0.78  40.0\n#L symbol valence\n  C 0.00\noptqmax=22.0\n## S(q)  qmin=0.5    qmax=21.3\n##### start data\n#S 1\n#L r    G(r)    d_r    d_Gr\n${curveRows((r, y) => [r, y, -0.001, 0.02].map(fortran).join('   '))}`,
  pdfgetx3: `# [DEFAULT]\n# dataformat = Qnm\n# mode = xray\n# composition = C 10 H 8\n# qmaxinst = 30.0\n# qmin = 0.8\n# qmax = 26.0\n\n#### start data\n#S 1\n#L r($\\AA$)  G($\\AA^{-2}$)\n${twoColumns}`,
  pdfgetn: `bank angle blendQmin blendQmax\n 1 46.6 0.87 21.63\n## Damp Qmin=0.87 Qmax=27.0\n##### start data\n#S 1 - PDF from PDFgetN\n#P0 -68.0 47.3\n#L r G(r) dr dG(r)\n${twoColumns}`,
  nomad: `# 60\n#Comment: neutron, Qmin=0.2, Qmax=31.4, Qdamp=0.0177\n#\n${curveRows((r, y) => `${r} ${y} 0.0 0.02`)}`,
  gudrun: `# sample.mdor01\n# a title\n# 60\n#\n${curveRows((r, y) => `${(r / 10).toFixed(6)}E+01 ${y} 0.200000E-01`)}0.000000E+00 0.000000E+00 0.000000E+00\n`,
  rmcprofile: `60\nSample 2 at 300 K\n${twoColumns}`,
  spreadsheet: `G(r) (Å^-2);r (Å)\n${curveRows((r, y) => `${y};${r}`.replaceAll('.', ','))}`,
  unnamedOrdinate: `r,intensity\n${curveRows((r, y) => `${r},${y}`)}`,
  nanometres: `r (nm)\tG(r)\n${curveRows((r, y) => `${(r / 10).toFixed(2)}\t${y}`)}`,
};

export const srmise = `diffpy.srmise version 0.5\nqmax=21.3\n# Index Type\n0 diffpy.srmise.peaks.gaussianoverr\n#L position fwhm area\n1.5 0.14 300.5 # 2\n2.5 0.2 600.25 # 2\n`;
export const fityk = `# PeakType\tCenter\tHeight\tArea\tFWHM\tparameters...\n%_1  Gaussian\t1.5\t10\t2\t0.2\t 10 +/- 0.1 1.5 +/- 0.01 0.1 +/- 0.01\n%_2  Linear\tx\tx\tx\tx\t 0 -1\n%second Gaussian 2.5 +/- 0.01 10 4 0.3 10 2.5 0.15\n`;
export const ampl = `# a triangle\nparam Kdim := 2;\nparam n := 3;\nparam : E : c I :=\n  1 2  1.5 1 # first\n  2 3  2.25 0\n  1 3  3.0 1\n;\n`;
export const liga = `# a molecule\ndistfile = list.dst\ncrystal=false\nformula=C2 \\\n  O2\nndim=2\ndistreuse=true\ntolcost=2e-4 # loose\nrngseed=7\nmaxcputime=30\nligasize=10\noutstru=out.xyz\n`;
export const water = '3\nwater\nO 0.0 0.0 0.1173\nH 0.0 0.7572 -0.4692\nH 0.0 -0.7572 -0.4692\n';
