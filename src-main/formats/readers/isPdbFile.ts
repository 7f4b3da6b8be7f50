export function isPdbFile(lines: string[]): boolean {
  return lines.some((line) => /^(ATOM {2}|HETATM)[ \d]{4}\d /.test(line));
}
