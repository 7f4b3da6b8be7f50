import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^\0?(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/;
const LEGAL_FILE = /^(licen[cs]e|copying|notice)/i;

function creditOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => LEGAL_FILE.test(entry.name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? readdirSync(path).map((inner) => join(path, inner)) : path;
    })
    .map((path) => readFileSync(path, 'utf8').trim());
  return [`==== ${name} ${version} (${license}) ====`, ...texts].join('\n\n');
}

/** Writes the licence of every package in a bundle beside it. Vite's own list omits the NOTICE that Apache-2.0 requires. */
export function creditLicences(): Plugin {
  return {
    name: 'credit-licences',
    generateBundle() {
      const folders = new Set([...this.getModuleIds()].flatMap((id) => PACKAGE_FOLDER.exec(id)?.[1] ?? []));
      const credits = [...folders].map(creditOf).sort();
      const source = `The files in this folder hold code or data from these packages.\n\n${credits.join('\n\n')}\n`;
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
    },
  };
}
