import type { Radiation } from '../../geometry/measurement.ts';

/** What the lines above a curve say about it. */
export interface CurveHeader {
  writer?: string;
  /** In 1/Å. */
  qmin?: number;
  qmax?: number;
  qdamp?: number;
  radiation?: Radiation;
  composition?: string;
}

const WRITERS: [string, RegExp][] = [
  ['PDFgetX2', /Get_XPDF|pdfgetx2/i],
  ['PDFgetN', /PDFgetN\b/i],
  ['xPDFsuite', /xPDFsuite/i],
  ['PDFgetX3', /PDFgetX(3|gui)|diffpy\.pdfgetx|\bqmaxinst\b/i],
  ['NOMAD', /Comment: ?neutron/i],
  ['Gudrun', /gudrun|\.m(gor|dor)\d\d/i],
];

/** In 1/Å: no instrument reaches this, so a larger Qmax is in 1/nm. */
const HIGHEST_Q = 100;
/** Longer header lines are cut, in characters. */
const LONGEST_LINE = 500;

function radiationIn(text: string): Radiation | undefined {
  const mode = /\b(?:mode|radiation|stype)\s*[=:]\s*([xn])/i.exec(text)?.[1];
  if (mode) return mode.toLowerCase() === 'x' ? 'xray' : 'neutron';
  const [xray, neutron] = [/\bx-?ray|pdfgetx2/i.test(text), /\bneutron|PDFgetN\b/i.test(text)];
  if (xray === neutron) return undefined;
  return xray ? 'xray' : 'neutron';
}

export function readCurveHeader(preamble: string[]): CurveHeader {
  const text = preamble.map((line) => line.slice(0, LONGEST_LINE).trim()).join('\n');
  // The word boundary keeps out `qmaxinst`, `optqmax` and `blendQmax`.
  const setting = (name: string): number | undefined => {
    const printed = new RegExp(String.raw`\b${name}[ \t]*[=:][ \t]*(\d*[.,]?\d+(e[+-]?\d\d?)?)`, 'i').exec(text)?.[1];
    const value = Number(printed?.replace(',', '.'));
    return value > 0 && value < Infinity ? value : undefined;
  };
  const scale = (setting('qmax') ?? 0) > HIGHEST_Q ? 10 : 1;
  const [qmin, qmax, qdamp] = ['qmin', 'qmax', 'qdamp'].map(setting).map((value) => value && value / scale);
  const composition = /\bcomposition[ \t]*[=:][ \t]*([A-Z][\w .()]*)/.exec(text)?.[1].trim();
  const writer = WRITERS.find(([, pattern]) => pattern.test(text))?.[0];
  return { writer, qmin, qmax, qdamp, radiation: radiationIn(text), composition };
}
