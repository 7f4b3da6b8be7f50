import type { ListRecipe } from '../geometry/distanceLists.ts';
import type { ShapeRequest } from '../geometry/shapes/catalogue.ts';
import type { Example } from './api.ts';

export interface ExampleRecipe extends Example {
  shape: ShapeRequest;
  /** How its list is spoilt, or `curve` for a simulated PDF. */
  data: ListRecipe | 'curve';
}

/** Generated on request, so that each has its true structure to compare with. */
export const EXAMPLES: ExampleRecipe[] = [
  {
    id: 'c60',
    name: 'C60',
    description: 'Buckminsterfullerene, from its 1,770 distances in random order.',
    atoms: 60,
    shape: { shape: 'c60' },
    data: {},
  },
  {
    id: 'c60-noisy',
    name: 'C60, noisy and incomplete',
    description: 'The same list with 0.01 Å of noise, and a tenth of it missing.',
    atoms: 60,
    shape: { shape: 'c60' },
    data: { noise: 0.01, density: 0.9 },
  },
  {
    id: 'icosahedron-55',
    name: 'Icosahedron of 55 atoms',
    description: 'A Mackay icosahedron of two shells, as small metal clusters form.',
    atoms: 55,
    shape: { shape: 'mackay', atoms: 55 },
    data: {},
  },
  {
    id: 'random-20',
    name: '20 random points',
    description: 'No symmetry, and every distance different.',
    atoms: 20,
    shape: { shape: 'random', atoms: 20 },
    data: {},
  },
  {
    id: 'c60-pdf',
    name: 'C60, simulated PDF',
    description: 'An X-ray G(r) with broad peaks, termination ripples and noise.',
    atoms: 60,
    shape: { shape: 'c60-two-bonds' },
    data: 'curve',
  },
];
