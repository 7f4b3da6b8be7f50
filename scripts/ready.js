// Installs and builds whatever is missing or stale, so each README command works in a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const BUILD_STAMP = 'out/.built';
const INSTALL_STAMP = 'node_modules/.package-lock.json';
const BUILD_INPUTS = ['src-main', 'src-renderer', 'package.json', 'vite.main.config.ts', 'electron.vite.config.ts'];

function lastChange(path) {
  if (!existsSync(path)) return 0;
  const entry = statSync(path);
  if (!entry.isDirectory()) return entry.mtimeMs;
  return Math.max(entry.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

function npm(command) {
  // npm is a batch file on Windows, so it needs a shell. Its chatter goes to stderr to keep stdout for results.
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(INSTALL_STAMP)) npm('ci --ignore-scripts --loglevel=error');
if (Math.max(...BUILD_INPUTS.map(lastChange)) > lastChange(BUILD_STAMP)) {
  npm('run --silent build');
  writeFileSync(BUILD_STAMP, '');
}
