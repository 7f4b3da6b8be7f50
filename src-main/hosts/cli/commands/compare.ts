import type { Command } from 'commander';

export interface CompareFlags {
  output?: string;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  interpoint compare reference.xyz model.pdb
  interpoint compare reference.xyz model.xyz --output aligned.xyz --json`;

export function register(program: Command): void {
  program
    .command('compare')
    .summary('the RMSD between two structures')
    .description('Superpose two structures over rotation, reflection and atom order, and print their RMSD.')
    .argument('<reference>', 'an XYZ or PDB file')
    .argument('<model>', 'an XYZ or PDB file')
    .option('-o, --output <file>', 'write the model, moved onto the reference, as .xyz or .pdb')
    .option('--json', 'print one JSON object')
    .addHelpText('after', EXAMPLES)
    .action(async (reference: string, model: string, flags: CompareFlags) => {
      const { compare } = await import('../actions/compare.ts');
      compare(reference, model, flags);
    });
}
