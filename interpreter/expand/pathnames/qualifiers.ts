import { SystemError, type FileStatus } from '../../base/system';
import { ShellError } from '../../dialect/errors';
import type { Wording } from '../../dialect/wording';
import {
  BAD_QUALIFIER_RANGE,
  QUALIFIER_END_MISSING,
  QUALIFIER_NUMBER_EXPECTED,
  UNKNOWN_GROUP,
  UNKNOWN_OWNER,
  UNKNOWN_QUALIFIER,
  UNKNOWN_SORT_KEY,
} from '../../dialect/wording/pattern';
import { unescapePattern } from '../../pattern';
import { closingParentheses } from '../../pattern/text';
import type { Shell } from '../../state/shell';
import { evaluateInteger } from '../arithmetic';
import { modeTest, plainTest, type FileTest } from './file-tests';

/** `^` and `-` change the qualifiers after them. */
export interface Sense {
  isNegated: boolean;
  followsLinks: boolean;
}

/** A test of the file, or shell code. */
export type Selector = Sense & { test: FileTest | string };

export type SortKey = Sense & { by: string; code?: string };

/** What zsh's glob qualifiers ask for. */
export interface Qualifiers {
  /** A file must pass every set, by passing all the selectors of one of its alternatives. */
  sets: Selector[][][];
  order: SortKey[];
  /** The options that `N`, `D`, `n`, `M` and `T` set. */
  switches: Partial<Record<'N' | 'D' | 'n' | 'M' | 'T', boolean>>;
  marksFollowLinks?: boolean;
  most?: number;
  range?: [number, number];
  before: string[];
  after: string[];
  modifiers: string;
}

const CLOSING_DELIMITERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const SECONDS: Readonly<Record<string, number>> = { M: 30 * 86400, w: 7 * 86400, d: 86400, h: 3600, m: 60, s: 1 };
const BYTES: Readonly<Record<string, number>> = { p: 512, k: 2 ** 10, m: 2 ** 20, g: 2 ** 30, t: 2 ** 40 };
export const TIMES = { a: 'accessedMs', m: 'modifiedMs', c: 'changedMs' } as const;

/** Takes the qualifiers off the end of a glob. */
export function splitQualifiers(shell: Shell, written: string): { glob: string; qualifiers?: Qualifiers } {
  const lists: string[] = [];
  let glob = written;
  const openings = written.endsWith(')')
    ? new Map([...closingParentheses(written)].map(([open, close]) => [close, open]))
    : undefined;
  for (let opening; (opening = openings?.get(glob.length - 1)) !== undefined; glob = glob.slice(0, opening)) {
    const inside = glob.slice(opening + 1, -1);
    const operators = inside.replace(/\\[^]/g, '');
    if (inside.startsWith('#') && shell.rules.extendedGlobOperators) {
      if (inside[1] !== 'q') break;
      lists.unshift(inside.slice(2));
    } else {
      const isGroup = /[|(]/.test(operators) || (operators.includes('~') && shell.rules.extendedGlobOperators);
      if (lists.length > 0 || isGroup || !shell.rules.globQualifiers) break;
      lists.unshift(inside);
    }
  }
  if (lists.length === 0) return { glob };
  const qualifiers: Qualifiers = { sets: [], order: [], switches: {}, before: [], after: [], modifiers: '' };
  for (const list of lists) new QualifierReader(shell, unescapePattern(list), qualifiers).read();
  return { glob, qualifiers };
}

class QualifierReader {
  private index = 0;
  private sense: Sense = { isNegated: false, followsLinks: false };

  constructor(
    private readonly shell: Shell,
    private readonly text: string,
    private readonly qualifiers: Qualifiers,
  ) {}

  read(): void {
    const alternatives: Selector[][] = [[]];
    while (this.index < this.text.length) {
      const letter = this.take(/%[bc]|[^]/y);
      if (letter === ',') {
        alternatives.push([]);
        this.sense = { isNegated: false, followsLinks: false };
      } else if (!this.readSetting(letter))
        alternatives[alternatives.length - 1].push({ ...this.sense, test: this.readTest(letter) });
    }
    if (alternatives.some((selectors) => selectors.length > 0)) this.qualifiers.sets.push(alternatives);
  }

  private take(pattern: RegExp, whenMissing?: Wording): string {
    pattern.lastIndex = this.index;
    const text = pattern.exec(this.text)?.[0] ?? '';
    if (text === '' && whenMissing) throw new ShellError('glob', whenMissing);
    this.index += text.length;
    return text;
  }

  private takeNumber(): number {
    return Number(this.take(/\d+/y, QUALIFIER_NUMBER_EXPECTED));
  }

  private takeDelimited(): string {
    const opening = this.take(/[^]/y, QUALIFIER_END_MISSING);
    const end = this.text.indexOf(CLOSING_DELIMITERS[opening] ?? opening, this.index);
    if (end < 0) throw new ShellError('glob', QUALIFIER_END_MISSING);
    const text = this.text.slice(this.index, end);
    this.index = end + 1;
    return text;
  }

  private takeCode(letter: string): string {
    return letter === '+' ? this.take(/\w+/y, QUALIFIER_END_MISSING) : this.takeDelimited();
  }

  /** `-3`, `+3` or `3`, as a test of a number. */
  private takeComparison(): (value: number) => boolean {
    const sign = this.take(/[-+]/y);
    const bound = this.takeNumber();
    return (value) => (sign === '-' ? value < bound : sign === '+' ? value > bound : value === bound);
  }

  /** The qualifiers that select no file. False for any other. */
  private readSetting(letter: string): boolean {
    const { qualifiers, sense } = this;
    if (letter === '^') sense.isNegated = !sense.isNegated;
    else if (letter === '-') sense.followsLinks = !sense.followsLinks;
    else if (letter === 'N' || letter === 'D' || letter === 'n' || letter === 'M' || letter === 'T') {
      qualifiers.switches[letter] = !sense.isNegated;
      if (letter === 'M' || letter === 'T') qualifiers.marksFollowLinks = sense.followsLinks;
    } else if (letter === 'Y') qualifiers.most = sense.isNegated ? undefined : this.takeNumber();
    else if (letter === 'P') (sense.isNegated ? qualifiers.after : qualifiers.before).push(this.takeDelimited());
    else if (letter === ':') qualifiers.modifiers += `:${this.take(/[^]*/y)}`;
    else if (letter === '[') {
      const [first, last = first] = this.take(/[^\]]+\]/y, BAD_QUALIFIER_RANGE)
        .slice(0, -1)
        .split(',');
      qualifiers.range = [evaluateInteger(this.shell, first), evaluateInteger(this.shell, last)];
    } else if (letter === 'o' || letter === 'O') {
      const by = this.take(/[nLlamcdNe+]/y, UNKNOWN_SORT_KEY);
      const code = by === 'e' || by === '+' ? this.takeCode(by) : undefined;
      qualifiers.order.push({
        by,
        code,
        followsLinks: sense.followsLinks,
        isNegated: sense.isNegated !== (letter === 'O'),
      });
    } else return false;
    return true;
  }

  private readTest(letter: string): FileTest | string {
    const { system } = this.shell;
    const equals =
      (field: keyof FileStatus, value: number): FileTest =>
      (status) =>
        status[field] === value;
    switch (letter) {
      case 'e':
      case '+':
        return this.takeCode(letter);
      case 'F':
        return ({ type }, path) => type === 'directory' && this.hasEntries(path);
      case 'f':
        return modeTest(this.take(/[-+=]?[0-7?]+/y) || this.takeDelimited());
      case 'd':
        return equals('device', this.takeNumber());
      case 'U':
        return equals('uid', system.identity().effectiveUid);
      case 'G':
        return equals('gid', system.identity().effectiveGid);
      case 'u':
        return equals(
          'uid',
          this.takeId((name) => system.userId(name), UNKNOWN_OWNER),
        );
      case 'g':
        return equals(
          'gid',
          this.takeId((name) => system.groupId(name), UNKNOWN_GROUP),
        );
      case 'l': {
        const holds = this.takeComparison();
        return ({ links }) => holds(links);
      }
      case 'L': {
        const unit = BYTES[this.take(/[pkmgt]/iy).toLowerCase()] ?? 1;
        const holds = this.takeComparison();
        return ({ size }) => holds(Math.ceil(size / unit));
      }
      case 'a':
      case 'm':
      case 'c': {
        const unit = SECONDS[this.take(/[Mwdhms]/y) || 'd'];
        const holds = this.takeComparison();
        const now = Math.floor(system.now() / 1000);
        return (status) => holds(Math.trunc((now - Math.floor(status[TIMES[letter]] / 1000)) / unit));
      }
    }
    const test = plainTest(letter);
    if (!test) throw new ShellError('glob', UNKNOWN_QUALIFIER, [letter]);
    return test;
  }

  private hasEntries(path: string): boolean {
    try {
      return this.shell.system.readDirectory(this.shell.resolve(path)).length > 0;
    } catch (error) {
      if (error instanceof SystemError) return false;
      throw error;
    }
  }

  /** A number, or a name between delimiters. */
  private takeId(find: (name: string) => number | undefined, whenUnknown: Wording): number {
    if (/\d/.test(this.text.charAt(this.index))) return this.takeNumber();
    const name = this.takeDelimited();
    const id = find(name);
    if (id === undefined) throw new ShellError('glob', whenUnknown, [name]);
    return id;
  }
}
