import type { Shell } from './shell';
import { Attribute } from './variables';

export interface Zone {
  /** Seconds east of UTC. */
  offset: number;
  name(): string;
}

/** Each locale knows the abbreviations of its own part of the world. */
const ZONE_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'ja-JP'];
const NAME = String.raw`(<[^>]+>|[a-z]{3,})`;
const CLOCK = String.raw`([-+]?\d+(?::\d+){0,2})`;
const CHANGE = String.raw`,M(\d+\.\d\.\d)(?:/${CLOCK})?`;
const POSIX_ZONE = `^${NAME}${CLOCK}(?:${NAME}${CLOCK}?${CHANGE}${CHANGE})?$`;

function clockSeconds(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.split(':').map((part) => Math.abs(Number(part)));
  return (text.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** `3.5.0` is the last Sunday of March. Gives the local time, counted as if it were UTC. */
function changeTime(year: number, date: string, time = '2'): number {
  const [month, week, weekday] = date.split('.').map(Number);
  const first = 1 + ((weekday - new Date(Date.UTC(year, month - 1)).getUTCDay() + 7) % 7);
  const day = first + 7 * (week - 1);
  const length = new Date(Date.UTC(year, month, 0)).getUTCDate();
  return Date.UTC(year, month - 1, day > length ? day - 7 : day) / 1000 + clockSeconds(time);
}

/** A zone that is spelled out, such as `JST-9` or `CET-1CEST,M3.5.0,M10.5.0/3`. Its offsets count westwards. */
function posixZone(setting: string, seconds: number): Zone | undefined {
  const match = new RegExp(POSIX_ZONE, 'i').exec(setting);
  if (!match) return undefined;
  const [, winterName, winterWest, summerName, summerWest, startDate, startTime, endDate, endTime] = match;
  const zone = (name: string, offset: number): Zone => ({ offset, name: () => name.replace(/[<>]/g, '') });
  const winter = zone(winterName, -clockSeconds(winterWest));
  if (!summerName) return winter;
  const summer = zone(summerName, summerWest ? -clockSeconds(summerWest) : winter.offset + 3600);
  const year = new Date(seconds * 1000).getUTCFullYear();
  const start = changeTime(year, startDate, startTime) - winter.offset;
  const end = changeTime(year, endDate, endTime) - summer.offset;
  return (start < end ? seconds >= start && seconds < end : seconds >= start || seconds < end) ? summer : winter;
}

/** Throws a RangeError for a name that is not known. */
function namedZone(timeZone: string | undefined, seconds: number): Zone {
  const nameIn = (locale: string, timeZoneName: 'short' | 'longOffset'): string =>
    new Intl.DateTimeFormat(locale, { timeZone, timeZoneName })
      .formatToParts(seconds * 1000)
      .find((part) => part.type === 'timeZoneName')!.value;
  const offset = /[-+][\d:]+/.exec(nameIn('en-US', 'longOffset'))?.[0] ?? '+00';
  const name = (): string => {
    for (const locale of ZONE_LOCALES) {
      const short = nameIn(locale, 'short');
      if (!/\d/.test(short)) return short;
    }
    return offset.replace(/:(00)?/, '');
  };
  return { offset: clockSeconds(offset), name };
}

/** The time zone that TZ names, at one moment. Like the C library, it sees TZ only when that is exported. */
export function zoneAt(shell: Shell, seconds: number): Zone {
  const isExported = shell.variables.lookup('TZ')?.has(Attribute.exported);
  const setting = isExported ? shell.variables.text('TZ')?.replace(/^:/, '') : undefined;
  const universal = { offset: 0, name: () => /^[a-z]{3,}/i.exec(setting ?? '')?.[0] ?? 'UTC' };
  if (setting === 'UTC' || setting === '') return universal;
  try {
    return posixZone(setting ?? '', seconds) ?? namedZone(setting, seconds);
  } catch (error) {
    if (error instanceof RangeError) return universal;
    throw error;
  }
}
