import { encode } from '../../../base/bytes';
import { UnsupportedError } from '../../../base/limits';
import type { Shell } from '../../../state/shell';
import { zoneAt } from '../../../state/time-zone';

const ENTITIES: Readonly<Record<string, string>> = { '<': 'lt', '>': 'gt', '&': 'amp', '"': 'quot', "'": '#39' };
const UNIT_SECONDS: Readonly<Record<string, number>> = {
  second: 1,
  minute: 60,
  hour: 3600,
  day: 86_400,
  week: 604_800,
};

/** The conversions that `%(name)q` also names. */
export const TEXT_CONVERSIONS: Readonly<Record<string, (text: string) => string>> = {
  html: (text) => text.replace(/[<>&"']/g, (character) => `&${ENTITIES[character]};`),
  url: (text) =>
    text.replace(/[^\w.~-]+/gu, (run) =>
      Array.from(encode(run), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(''),
    ),
  csv: (text) => (/^[\p{L}\d_]*$/u.test(text) ? text : `"${text.replaceAll('"', '""')}"`),
  ere: (pattern) => {
    const groups: string[] = [];
    const body = pattern.replace(/\\.|\[!?\]?[^\]]*\]|[?*+@]\(|[*?.+^$){}]/g, (token) => {
      if (token.endsWith('(') && token[0] !== '\\') return groups.push(token[0]) ? '(' : '';
      if (token === ')') return groups.length > 0 ? `)${groups.pop()!.replace('@', '')}` : '\\)';
      if (token.length > 1) return token.replace(/^\[!/, '[^');
      return token === '*' ? '.*' : token === '?' ? '.' : `\\${token}`;
    });
    return `^${body}$`.replace(/^\^\.\*|\.\*\$$/g, '');
  },
  pattern: (regex) => {
    const body = regex
      .replace(/^\^|(?<!\\)\$$/g, '')
      .replace(/(\\.|\[\^?\]?[^\]]*\]|\([^()]*\)|.)([*+?]?)/g, patternAtom);
    return (regex.startsWith('^') ? '' : '*') + body + (/(?<!\\)\$$/.test(regex) ? '' : '*');
  },
};

function patternAtom(_: string, atom: string, repeat: string): string {
  if (atom === '.' && repeat === '*') return '*';
  if (atom.length > 1 && atom.startsWith('(')) return (repeat || '@') + atom;
  const plain = atom === '.' ? '?' : atom === '\\.' ? '.' : atom.replace(/^\[\^/, '[!');
  return repeat ? `${repeat}(${plain})` : plain;
}

/** `%#d` and `%#i`: 12345 is 12k, or 12Ki. */
export function scaled(value: number, step: 1000 | 1024): string {
  const units = step === 1000 ? ['k', 'M', 'G', 'T', 'P', 'E'] : ['Ki', 'Mi', 'Gi', 'Ti', 'Pi', 'Ei'];
  if (value < 1000) return String(value);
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

/** The argument of `%T`, as seconds since 1970. Undefined for a bare count of seconds, which needs a `#` before it. */
export function parseDate(shell: Shell, text: string): number | undefined {
  if (/^\d{9,10}$/.test(text)) return undefined;
  const now = shell.system.now() / 1000;
  const { offset } = zoneAt(shell, now);
  const midnight = now - ((now + offset) % UNIT_SECONDS.day);
  const day = ['yesterday', 'today', 'tomorrow'].indexOf(text);
  if (text === '' || text === 'now' || text === 'today') return now;
  if (day >= 0) return midnight + (day - 1) * UNIT_SECONDS.day;
  if (/^#\d+(\.\d+)?$/.test(text)) return Number(text.slice(1));
  const relative = /^(?:exact(?:ly)? )([-+]?\d+) (second|minute|hour|day|week)s?( ago)?$/.exec(text);
  if (relative) return now + Number(relative[1]) * UNIT_SECONDS[relative[2]] * (relative[3] ? -1 : 1);
  const hasZone = /(UTC|GMT|Z|:\d\d ?[-+]\d\d:?\d\d)\b/.test(text);
  const isDate = /\d{4}-\d\d-\d\d|\d\d?\/\d\d?\/\d{4}|[a-z]{3}.*\d{4}/i.test(text);
  const seconds = Date.parse(hasZone ? text : `${text.replace(/(?<=\d)[T+](?=\d)/, ' ')} UTC`) / 1000;
  if (!isDate || Number.isNaN(seconds)) throw new UnsupportedError(`the date \`${text}\` in \`printf %T\``);
  // A date without a time keeps the time of day.
  const timeOfDay = text.includes(':') ? 0 : now - midnight;
  return hasZone ? seconds : seconds - zoneAt(shell, seconds).offset + timeOfDay;
}
