import { afterEach, expect, test, vi } from 'vitest';
import { ProgressLine } from '../../../src-main/hosts/cli/actions/solve/progressLine.ts';

afterEach(() => vi.unstubAllEnvs());

function shown(isTTY: boolean, times: number[]) {
  vi.stubEnv('TERM', 'xterm');
  const writes: string[] = [];
  const line = new ProgressLine({ isTTY, columns: 41, write: (text) => writes.push(String(text)) > 0 }, 'RMS');
  for (const seconds of times) line.show({ seconds, stage: 'growing atoms', attempts: 3, error: 0.012345 });
  line.clear();
  return writes;
}

test('a terminal gets one line that fits and is erased', () => {
  expect(shown(true, [0.25])).toEqual(['\r\x1b[K0.3 s | best RMS 0.0123 | 3 attempts | g', '\r\x1b[K']);
});

test('a log gets a plain line every ten seconds', () => {
  expect(shown(false, [1, 10, 11, 20])).toEqual(
    ['10.0', '20.0'].map((time) => `${time} s | best RMS 0.0123 | 3 attempts | growing atoms\n`),
  );
});
