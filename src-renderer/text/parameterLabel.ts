const LABELS: Record<string, string> = {
  instance: 'Instance',
  method: 'Method',
  noise: 'Noise σ (Å)',
  density: 'Density',
  seed: 'Seed',
};

/** The heading for an axis of an experiment. A swept option keeps the name it has in files. */
export function parameterLabel(name: string): string {
  return LABELS[name] ?? name;
}
