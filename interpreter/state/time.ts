import type { Shell } from './shell';
import { zoneAt, type Zone } from './time-zone';

const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAY_MS = 86_400_000;

const SHORTHANDS: Readonly<Record<string, string | undefined>> = {
  c: '%a %b %e %T %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%D',
  X: '%T',
};

/** C's strftime in the C locale, with GNU's flags and `%N`. */
export function formatTime(shell: Shell, format: string, seconds: number): string {
  const zone = zoneAt(shell, seconds);
  const date = new Date(Math.floor(seconds + zone.offset) * 1000);
  const expand = (text: string): string =>
    text.replace(/%([-_0^]*)(\d*)[EO]?(.)/g, (whole, flags: string, width: string, letter: string) => {
      const shorthand = SHORTHANDS[letter];
      if (letter === 'N') return (seconds % 1).toFixed(9).slice(2, 2 + Number(width || 9));
      const field = shorthand
        ? expand(shorthand)
        : (numberField(date, letter, seconds) ?? textField(date, letter, zone));
      if (field === undefined) return whole;
      if (typeof field === 'string') return (flags.includes('^') ? field.toUpperCase() : field).padStart(Number(width));
      const [value, digits] = field;
      const isSpaced = flags.includes('_') || ('ekl'.includes(letter) && !flags.includes('0'));
      return String(value).padStart(flags.includes('-') ? 0 : Number(width || digits), isSpaced ? ' ' : '0');
    });
  return expand(format);
}

function dayOfYear(date: Date): number {
  return Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / DAY_MS);
}

function numberField(date: Date, letter: string, seconds: number): [value: number, digits: number] | undefined {
  const year = date.getUTCFullYear();
  const hour = date.getUTCHours();
  const fromMonday = (date.getUTCDay() + 6) % 7;
  // An ISO week belongs to the year that has its Thursday.
  const thursday = new Date(date.getTime() + (3 - fromMonday) * DAY_MS);
  const fields: Record<string, [number, number] | undefined> = {
    C: [Math.floor(year / 100), 2],
    d: [date.getUTCDate(), 2],
    e: [date.getUTCDate(), 2],
    G: [thursday.getUTCFullYear(), 1],
    g: [thursday.getUTCFullYear() % 100, 2],
    H: [hour, 2],
    k: [hour, 2],
    I: [hour % 12 || 12, 2],
    l: [hour % 12 || 12, 2],
    j: [dayOfYear(date) + 1, 3],
    m: [date.getUTCMonth() + 1, 2],
    M: [date.getUTCMinutes(), 2],
    s: [Math.floor(seconds), 1],
    S: [date.getUTCSeconds(), 2],
    u: [fromMonday + 1, 1],
    U: [Math.floor((dayOfYear(date) + 7 - date.getUTCDay()) / 7), 2],
    V: [Math.floor(dayOfYear(thursday) / 7) + 1, 2],
    w: [date.getUTCDay(), 1],
    W: [Math.floor((dayOfYear(date) + 7 - fromMonday) / 7), 2],
    y: [year % 100, 2],
    Y: [year, 1],
  };
  return fields[letter];
}

function textField(date: Date, letter: string, zone: Zone): string | undefined {
  if (letter === 'Z') return zone.name();
  const day = DAYS[date.getUTCDay()];
  const month = MONTHS[date.getUTCMonth()];
  const half = date.getUTCHours() < 12 ? 'AM' : 'PM';
  const minutes = Math.abs(zone.offset) / 60;
  const offset =
    (zone.offset < 0 ? '-' : '+') + String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
  const fields: Record<string, string | undefined> = {
    a: day?.slice(0, 3),
    A: day,
    b: month?.slice(0, 3),
    B: month,
    n: '\n',
    p: half,
    P: half.toLowerCase(),
    t: '\t',
    z: offset,
    '%': '%',
  };
  return fields[letter];
}
