import { InvalidArgumentError, Option } from 'commander';

export interface LibraryFlag {
  library?: string;
}

export function libraryOption(): Option {
  return new Option('--library <file>', 'the library (default: the one the workbench last opened)');
}

export function parseId(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('It must be a number from a list, such as 12.');
  return Number(text);
}
