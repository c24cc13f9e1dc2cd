// The dates that ksh's `printf %T` takes: a day, a time, and moves such as `2 days ago` or `next friday`.
import { UnsupportedError } from '../../../base/limits';
import type { Shell } from '../../../state/shell';
import { zoneAt } from '../../../state/time-zone';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];
const DAY_WORDS = ['yesterday', 'today', 'tomorrow'];
const STEPS: Readonly<Record<string, number>> = { last: -1, this: 0, next: 1 };
const MONTH = String.raw`(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\b`;
const WEEKDAY = String.raw`(sun|mon|tue|wed|thu|fri|sat)(?:s|sday|nesday|rs|rsday|urday|day)?\b`;
const UNIT = String.raw`(second|sec|minute|min|hour|day|week|month|year)s?\b`;

type Parts = readonly string[];

/** Reads a date from left to right into a clock that holds local time as if it were UTC. */
class DateReader {
  isUniversal = false;
  private hasDay = false;
  private hasTime = false;
  private isExact = false;
  private written: [month?: string | number, day?: string | number] = [];
  /** What is still to be done once the whole day and time are known. */
  private readonly moves: (() => void)[] = [];

  constructor(
    readonly clock: Date,
    private rest: string,
  ) {}

  /** False if some of the text is not understood, or is one of the mixtures that ksh itself misreads. */
  read(): boolean {
    const forms = this.forms().map(([pattern, use]) => [new RegExp(`^(?:${pattern})`), use] as const);
    while ((this.rest = this.rest.replace(/^[\s,]+/, '')) !== '') {
      const form = forms.find(([pattern]) => pattern.test(this.rest));
      if (!form) return false;
      const [whole, ...parts] = form[0].exec(this.rest)!;
      this.rest = this.rest.slice(whole.length);
      if (form[1](parts) === false) return false;
    }
    for (const move of this.moves) move();
    return true;
  }

  private forms(): [pattern: string, use: (parts: Parts) => boolean | void][] {
    const month = (name: string): number => MONTHS.indexOf(name) + 1;
    return [
      [
        String.raw`(\d{4})(\d\d)(\d\d)(?:(\d\d)(\d\d))?\b`,
        ([y, m, d, hour, minute]) => this.stamp(y, m, d, hour, minute),
      ],
      [String.raw`(\d{4})([-/.])(\d\d?)\2(\d\d?)(?:[t+-](?=\d\d?:))?`, ([y, , m, d]) => this.day(y, m, d)],
      // bash's -1 and -2, for now and the shell's start, are months here.
      [String.raw`-([1-9])$`, ([m]) => !this.hasDay && !this.hasTime && this.day(undefined, m)],
      [String.raw`(\d{4})-(\d{3})\b`, ([y, d]) => this.day(y, 1, d)],
      [String.raw`(\d{4})-w(\d\d)-(\d)`, ([y, week, d]) => this.isoWeek(Number(y), Number(week), Number(d))],
      [String.raw`(\d{4})-(\d\d)\b`, ([y, m]) => this.day(y, m)],
      [
        String.raw`(\d\d?)/(\d\d?)(?:/(\d{4}|\d\d))?\b`,
        ([m, d, y]) => !new RegExp(WEEKDAY).test(this.rest) && this.day(y, m, d),
      ],
      [String.raw`(\d\d?)[- ]${MONTH}(?:[- ,]+(\d{4}))?`, ([d, m, y]) => this.day(y, month(m), d)],
      [String.raw`${MONTH}(?: +(\d\d?)\b(?!:))?(?:[ ,]+(\d{4}))?`, ([m, d, y]) => this.day(y, month(m), d)],
      [String.raw`(\d\d?):(\d\d?)(?::(\d\d?(?:\.\d+)?))? ?([ap]m)?`, (parts) => this.time(parts)],
      [String.raw`(\d\d?) ?([ap]m)\b`, ([hour, half]) => this.time([hour, '0', '0', half])],
      [String.raw`(noon|midnight)\b`, ([name]) => !this.hasDay && this.time([name === 'noon' ? '12' : '0', '0'])],
      [String.raw`(?:utc|gmt|z)\b(?![-+])`, () => void (this.isUniversal = true)],
      [String.raw`(\d{4})\s*$`, ([y]) => this.hasDay && this.hasTime && this.day(y)],
      [String.raw`exact(?:ly)?\b`, () => void (this.isExact = true)],
      [String.raw`now\b(?! *-)`, () => true],
      [
        String.raw`(?:in |[-+] ?)?(\d+) ?${UNIT}( ago| hence)?`,
        ([n, unit, way]) => this.move(way === ' ago' ? -n : +n, unit),
      ],
      [String.raw`(final|last) day(?: (?=${MONTH})|$)`, () => this.lastDay()],
      [
        String.raw`(final|last(?= \w+ (?:in )?${MONTH})|first|second|third|fourth|fifth|[1-5](?:st|nd|rd|th)) ${WEEKDAY}( in)?`,
        ([which, , name, word]) => this.weekdayOfMonth(which, name, word !== undefined),
      ],
      [String.raw`(last|this|next) ${UNIT}`, ([step, unit]) => !this.hasOnlyDay && this.move(STEPS[step], unit)],
      [String.raw`${WEEKDAY}(?=[ ,]+(?:\d\d? )?${MONTH})`, () => this.later(() => this.startOfDay())],
      [String.raw`(?:(last|this|next) )?${WEEKDAY}`, ([step = 'this', name]) => this.weekday(STEPS[step], name)],
      [String.raw`(yesterday|today|tomorrow)\b`, ([name]) => this.daysOn(() => DAY_WORDS.indexOf(name) - 1)],
    ];
  }

  private get hasOnlyDay(): boolean {
    return this.hasDay && !this.hasTime;
  }

  private later(move: () => void): true {
    this.moves.push(move);
    return true;
  }

  private day(year: string | undefined, month?: string | number, day?: string | number): boolean {
    const { clock } = this;
    // In `Feb 29 10:00 2020` the year comes last, and the day must not spill over until then.
    if (month === undefined) [month, day] = this.written;
    else this.written = [month, day];
    const century = year?.length !== 2 ? 0 : Number(year) < 69 ? 2000 : 1900;
    const full = year === undefined ? clock.getUTCFullYear() : century + Number(year);
    clock.setUTCFullYear(full, Number(month ?? clock.getUTCMonth() + 1) - 1, Number(day ?? clock.getUTCDate()));
    this.hasDay = true;
    return Number(month ?? 1) <= 12;
  }

  private stamp(year: string, month: string, day: string, hour: string | undefined, minute: string): boolean {
    return this.day(year, month, day) && (hour === undefined || this.time([hour, minute]));
  }

  private isoWeek(year: number, week: number, weekday: number): boolean {
    const fourth = (new Date(Date.UTC(year, 0, 4)).getUTCDay() + 6) % 7;
    return this.day(String(year), 1, 4 - fourth + 7 * (week - 1) + weekday - 1);
  }

  private time([hour, minute, second = '0', half]: Parts): boolean {
    const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour);
    this.clock.setUTCHours(hours, Number(minute), 0, Number(second) * 1000);
    this.hasTime = true;
    return hours <= 24;
  }

  /** A move by whole days or more lands on midnight, unless a time was given. */
  private startOfDay(): void {
    if (!this.hasTime && !this.isExact) this.clock.setUTCHours(0, 0, 0, 0);
  }

  private addDays(count: number): void {
    this.clock.setUTCDate(this.clock.getUTCDate() + count);
  }

  private daysOn(count: () => number): boolean {
    if (this.hasOnlyDay) return false;
    return this.later(() => {
      this.addDays(count());
      this.startOfDay();
    });
  }

  private daysUntil(name: string): number {
    return (WEEKDAYS.indexOf(name) - this.clock.getUTCDay() + 7) % 7;
  }

  private weekday(weeks: number, name: string): boolean {
    return this.daysOn(() => this.daysUntil(name) + 7 * weeks);
  }

  private lastDay(): boolean {
    return this.later(() => {
      this.clock.setUTCMonth(this.clock.getUTCMonth() + 1, 0);
      this.startOfDay();
    });
  }

  private weekdayOfMonth(which: string, name: string, keepsTime: boolean): boolean {
    const isLast = which === 'final' || which === 'last';
    const weeks = isLast ? -1 : parseInt(which) ? parseInt(which) - 1 : ORDINALS.indexOf(which);
    // The month that follows must not overflow from today's day.
    this.clock.setUTCDate(1);
    return this.later(() => {
      this.clock.setUTCMonth(this.clock.getUTCMonth() + Number(isLast), 1);
      this.addDays(this.daysUntil(name) + 7 * weeks);
      if (isLast || !keepsTime) this.startOfDay();
    });
  }

  /** Weeks lead to a Monday. Without a day given, months and years lead to their first day. */
  private move(count: number, unit: string): boolean {
    const { clock } = this;
    return this.later(() => {
      if (unit === 'month' || unit === 'year') {
        const isRounded = !this.hasDay && !this.isExact;
        if (isRounded) clock.setUTCMonth(unit === 'year' ? 0 : clock.getUTCMonth(), 1);
        clock.setUTCMonth(clock.getUTCMonth() + count * (unit === 'year' ? 12 : 1));
        if (isRounded) this.startOfDay();
      } else if (unit === 'week') {
        this.addDays(7 * count + 1 - clock.getUTCDay());
        this.startOfDay();
      } else {
        const length = unit === 'day' ? 86_400 : unit === 'hour' ? 3600 : unit.startsWith('min') ? 60 : 1;
        clock.setTime(clock.getTime() + count * length * 1000);
        if (length === 60 && !this.hasTime && !this.isExact) clock.setUTCSeconds(0, 0);
      }
    });
  }
}

/** Whether ksh would refuse the text too: a bare count of seconds, which needs a `#`, or a word that is no date. */
function isNoDate(text: string): boolean {
  const known = /^(noon|midnight|now|today|tomorrow|yesterday|next|last|this|final|first|ago|hence)$/;
  return (
    /^(0|\d{9,10}|\d{14}|#-\d+)$/.test(text) ||
    (/^[a-z]{5,}$/.test(text) && !known.test(text) && !new RegExp(UNIT).test(text))
  );
}

/** The argument of `%T`, as seconds since 1970. Undefined if it is not a date. */
export function parseDate(shell: Shell, text: string): number | undefined {
  const [, counted, rest] = /^(?:#(\d+(?:\.\d+)?))?(.*)/s.exec(text.trim().toLowerCase())!;
  const start = counted === undefined ? shell.system.now() / 1000 : Number(counted);
  if (rest === '' || rest === 'now') return start;
  const reader = new DateReader(new Date((start + zoneAt(shell, start).offset) * 1000), rest);
  if (!reader.read()) {
    if (isNoDate(rest)) return undefined;
    throw new UnsupportedError(`the date \`${text}\` in \`printf %T\``);
  }
  const local = reader.clock.getTime() / 1000;
  const offset = reader.isUniversal ? 0 : zoneAt(shell, local - zoneAt(shell, local).offset).offset;
  return local - offset;
}
