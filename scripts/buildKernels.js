// Compiles the AssemblyScript kernels into a module that bundles like any other source file.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const SOURCE = 'src-main/solver/kernels/assembly/index.ts';
const TARGET = 'src-main/solver/kernels/compiled.ts';

if (existsSync(SOURCE)) {
  const flags = '-O3 --enable simd --runtime stub --noAssert --importMemory --use abort= -o kernels.wasm'.split(' ');
  let binary;
  const { error } = await asc.main([SOURCE, ...flags], {
    stderr: process.stderr,
    writeFile: (_name, contents) => (binary = contents),
  });
  if (error) throw error;

  const text = `export const KERNELS_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`;
  if (!existsSync(TARGET) || readFileSync(TARGET, 'utf8') !== text) writeFileSync(TARGET, text);
}
