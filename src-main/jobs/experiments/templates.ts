import type { ExperimentTemplate } from './results.ts';

export const TEMPLATES: ExperimentTemplate[] = [
  {
    id: 'paper-density',
    description:
      "Liberti's density study of C60: the paper's method on lists in pair order and shuffled, and the default solver on " +
      'shuffled ones. 21 runs of at most a minute.',
    definition: {
      name: "Liberti's density study",
      instances: [{ shape: 'c60' }],
      methods: [
        { label: 'paper, pair order', method: 'paper', order: 'pairs', options: { paper: { start: 'input-order' } } },
        { label: 'paper, shuffled', method: 'paper' },
        { label: 'default, shuffled', method: 'auto' },
      ],
      density: [0.5, 0.995, 0.996, 0.997, 0.998, 0.999, 1],
      options: { timeLimit: 60 },
    },
  },
  {
    id: 'noise',
    description: 'How much noise C60 and a 55-atom icosahedron can bear. 60 runs of at most 10 s.',
    definition: {
      name: 'Recovery against noise',
      instances: [{ shape: 'c60' }, { shape: 'mackay', atoms: 55 }],
      noise: [0, 0.01, 0.02, 0.05, 0.1, 0.2],
      options: { timeLimit: 10 },
      seeds: 5,
    },
  },
  {
    id: 'completeness',
    description: 'How many of its distances C60 can lose. 30 runs of at most 10 s.',
    definition: {
      name: 'Recovery against completeness',
      instances: [{ shape: 'c60' }],
      density: [0.1, 0.3, 0.5, 0.7, 0.9, 1],
      options: { timeLimit: 10 },
      seeds: 5,
    },
  },
];
