import { InvalidArgumentError, Option } from 'commander';
import type { Command } from 'commander';
import {
  COLUMN_ROLES,
  CONVENTIONS,
  DECIMAL_MARKS,
  LAYOUTS,
  readColumnName,
  unitNamed,
} from '../../formats/vocabulary.ts';
import type { ColumnRole, Unit } from '../../formats/vocabulary.ts';

function parseColumns(text: string): ColumnRole[] {
  return text.split(',').map((name) => {
    const { role } = readColumnName(name.trim() || 'skip');
    if (!role) throw new InvalidArgumentError(`"${name}" is not a column; choose from ${COLUMN_ROLES.join(', ')}.`);
    return role;
  });
}

function parseUnit(text: string): Unit {
  const unit = unitNamed(text);
  if (!unit) throw new InvalidArgumentError('Allowed choices are angstrom, nm, pm.');
  return unit;
}

/** The flags that override what is detected in a file. Pass their values to `loadMeasurement`. */
export function addInputFlags(command: Command): Command {
  const options = [
    new Option('--format <format>', 'what the file holds; list: every number is a distance').choices(LAYOUTS),
    new Option(
      '--columns <roles>',
      `each column's role, such as count,distance or r,G,skip,esd; from ${COLUMN_ROLES.join(', ')}`,
    ).argParser(parseColumns),
    new Option('--unit <unit>', "the file's unit: angstrom, nm or pm; results and other flags are in Å").argParser(
      parseUnit,
    ),
    new Option('--convention <name>', 'which function a curve is, or which one peaks were fitted to').choices(
      CONVENTIONS,
    ),
    new Option('--decimal <mark>', 'the decimal mark').choices(DECIMAL_MARKS),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading the file (all detected unless given):'));
  return command;
}
