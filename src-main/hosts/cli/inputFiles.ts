import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { checkFileSize } from '../../formats/limits.ts';
import type { ReadOverrides } from '../../formats/overrides.ts';
import type { Reading } from '../../formats/reading.ts';
import { readMeasurement } from '../../formats/readMeasurement.ts';
import { readStructure } from '../../formats/readStructure.ts';
import { InputError } from '../../geometry/inputError.ts';
import type { Structure } from '../../geometry/points.ts';
import { withFile } from './systemError.ts';

/** In place of a path: standard input, or standard output. */
export const STANDARD_STREAM = '-';

const CHUNK_BYTES = 2 ** 18;
/** In ms: the wait before asking an empty non-blocking pipe again. */
const PIPE_WAIT = 10;

export function displayName(path: string): string {
  return path === STANDARD_STREAM ? 'standard input' : path;
}

function readChunk(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_WAIT);
    }
  }
}

/** A file's bytes. Pipes have no size to ask for, so the limit is checked while reading too. */
export function loadBytes(path: string): Uint8Array {
  const file = displayName(path);
  return withFile(file, 'read', () => {
    const descriptor = path === STANDARD_STREAM ? 0 : openSync(path, 'r');
    try {
      const entry = fstatSync(descriptor);
      if (entry.isDirectory()) throw new InputError('this is a folder, not a file', { file });
      checkFileSize(entry.size, file);
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const parts: Buffer[] = [];
      for (let total = 0, size; (size = readChunk(descriptor, chunk)) > 0;) {
        checkFileSize((total += size), file);
        parts.push(Buffer.from(chunk.subarray(0, size)));
      }
      return Buffer.concat(parts);
    } finally {
      if (path !== STANDARD_STREAM) closeSync(descriptor);
    }
  });
}

export interface LoadedMeasurement extends Reading {
  /** Every file that was read, so that none is overwritten. */
  paths: string[];
}

/** `flags` may hold other flags besides those of `addInputFlags`. */
export function loadMeasurement(
  path: string,
  flags: ReadOverrides = {},
  bytes: Uint8Array = loadBytes(path),
): LoadedMeasurement {
  const { format, columns, unit, convention, decimal } = flags;
  const paths = [path];
  const reading = readMeasurement(bytes, displayName(path), { format, columns, unit, convention, decimal }, (name) => {
    // Beside the parameter file; else in the working folder, where LIGA looks; else moved here without its folders.
    const places = [resolve(dirname(path), name), resolve(name), resolve(dirname(path), basename(name))];
    const found = places.find((place) => existsSync(place));
    if (found) paths.push(found);
    return found ? loadBytes(found) : undefined;
  });
  return { ...reading, paths };
}

export function loadStructure(path: string): Structure {
  return readStructure(loadBytes(path), displayName(path));
}
