import { encode } from '../../../base/bytes';
import { patternAsRegex, regexAsPattern } from './ksh-patterns';

const ENTITIES: Readonly<Record<string, string>> = { '<': 'lt', '>': 'gt', '&': 'amp', '"': 'quot', "'": '#39' };

/** The conversions that `%(name)q` also names. */
export const TEXT_CONVERSIONS: Readonly<Record<string, (text: string) => string>> = {
  html: (text) => text.replace(/[<>&"']/g, (character) => `&${ENTITIES[character]};`),
  url: (text) =>
    text.replace(/[^\w.~-]+/gu, (run) =>
      Array.from(encode(run), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(''),
    ),
  csv: (text) => (/^[\p{L}\d_]*$/u.test(text) ? text : `"${text.replaceAll('"', '""')}"`),
  ere: patternAsRegex,
  pattern: regexAsPattern,
};

/** `%#d` and `%#i`: 12345 is 12k, or 12Ki. */
export function scaled(value: number, step: 1000 | 1024): string {
  const units = step === 1000 ? ['k', 'M', 'G', 'T', 'P', 'E'] : ['Ki', 'Mi', 'Gi', 'Ti', 'Pi', 'Ei'];
  if (value < 1000) return value < 10 && value > 0 ? value.toFixed(1) : String(value);
  let unit = 0;
  for (value /= step; value >= 1000; value /= step) unit++;
  const tenths = Math.round(value * 10) / 10;
  return (tenths < 10 ? tenths.toFixed(1) : String(Math.round(tenths))) + units[unit];
}

/** `%Q`: 3700 seconds are 1h01m. */
export function elapsed(seconds: number): string {
  if (seconds < 60) return seconds === 0 ? '0' : `${seconds}.00s`;
  const units = [
    ['Y', 31_557_600],
    ['M', 2_629_800],
    ['w', 604_800],
    ['d', 86_400],
    ['h', 3600],
    ['m', 60],
    ['s', 1],
  ] as const;
  const index = units.findIndex(([, length]) => seconds >= length);
  const [[large, largeLength], [small, smallLength]] = units.slice(index);
  const rest = String(Math.floor((seconds % largeLength) / smallLength)).padStart(2, '0');
  return `${Math.floor(seconds / largeLength)}${large}${rest}${small}`;
}
