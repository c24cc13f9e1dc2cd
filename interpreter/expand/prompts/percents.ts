// zsh's prompt escapes.
import { zshLocation } from '../../dialect/wording/prefix';
import { abbreviatePath } from '../../state/directories';
import type { Shell } from '../../state/shell';
import { formatTime } from '../../state/time';
import { headOf, tailOf } from '../paths';
import { withDynamicName } from '../tilde-functions';

const ESCAPE = /%(-?\d*)(.?)/sy;
const TIMES: Readonly<Record<string, string>> = {
  D: '%y-%m-%d',
  T: '%-H:%M',
  t: '%l:%M%p',
  '@': '%l:%M%p',
  '*': '%-H:%M:%S',
  w: '%a %-d',
  W: '%m/%d/%y',
};
const FIXED: Readonly<Record<string, string>> = {
  '%': '%',
  ')': ')',
  h: '0',
  '!': '0',
  l: '()',
  y: '()',
  f: '\x1b[39m',
  k: '\x1b[49m',
};
/** Only a terminal that TERM names has these. */
const ATTRIBUTES: Readonly<Record<string, string>> = {
  B: '\x1b[1m',
  b: '\x1b[0m',
  U: '\x1b[4m',
  u: '\x1b[24m',
  S: '\x1b[7m',
  s: '\x1b[27m',
  E: '\x1b[K',
};
const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white', '', 'default'];
const DATE_TESTS: Readonly<Record<string, string>> = { d: '%d', T: '%H', t: '%M', w: '%w' };

export function expandPercents(shell: Shell, text: string): string {
  return new PercentReader(shell, text).until('');
}

class PercentReader {
  private index = 0;

  constructor(
    private readonly shell: Shell,
    private readonly text: string,
  ) {}

  /** With `inTruncation`, it also stops before the next truncation. */
  until(end: string, inTruncation = false): string {
    const { text } = this;
    let result = '';
    while (this.index < text.length && text[this.index] !== end) {
      ESCAPE.lastIndex = this.index;
      const [all, digits, letter] = ESCAPE.exec(text) ?? [];
      const truncates = letter === '<' || letter === '>';
      if (truncates && inTruncation) break;
      this.index += all?.length ?? 1;
      const count = digits === '-' ? -1 : Number(digits);
      if (all === undefined) result += text[this.index - 1];
      else if (truncates) result += this.truncated(letter, count, end);
      else result += letter === '(' ? this.choice(count, result) : this.escape(letter, count);
    }
    return result;
  }

  private take(pattern: RegExp): string | undefined {
    const match = pattern.exec(this.text.slice(this.index));
    this.index += match?.[0].length ?? 0;
    return match?.[1];
  }

  /** `%10<...<text`. */
  private truncated(side: string, width: number, end: string): string {
    const marker = this.take(side === '<' ? /^((?:\\.|[^<])*)<?/s : /^((?:\\.|[^>])*)>?/s)!.replace(/\\(.)/gs, '$1');
    const characters = [...this.until(end, true)];
    if (width <= 0 || characters.length <= width) return characters.join('');
    const room = Math.max(width - [...marker].length, 0);
    return side === '<'
      ? marker + characters.slice(characters.length - room).join('')
      : characters.slice(0, room).join('') + marker;
  }

  /** `%(?.yes.no)`. */
  private choice(count: number, before: string): string {
    const number = Number(this.take(/^(\d+)/) ?? count);
    const [test, separator] = this.take(/^(.?.?)/s)!;
    const yes = this.until(separator);
    this.index++;
    const no = this.until(')');
    this.index++;
    return holds(this.shell, test, number, before) ? yes : no;
  }

  private escape(letter: string, count: number): string {
    const { shell } = this;
    const format = (letter === 'D' ? this.take(/^\{([^}]*)\}?/) : undefined) ?? TIMES[letter];
    if (format !== undefined) return formatTime(shell, timeFormat(format), shell.system.now() / 1000);
    if (letter === 'F' || letter === 'K')
      return colour(this.take(/^\{([^}]*)\}?/) ?? String(count), letter === 'F' ? 3 : 4);
    if (letter in ATTRIBUTES) return /^(dumb)?$/.test(shell.variables.text('TERM') ?? '') ? '' : ATTRIBUTES[letter];
    return FIXED[letter] ?? valueOf(shell, letter, count);
  }
}

/** zsh's own conversions, as strftime spells them. */
function timeFormat(format: string): string {
  const own: Record<string, string> = { f: '%-d', K: '%-H', L: '%-I' };
  return format.replace(/%(\d?)(.)/g, (all, digits: string, letter: string) =>
    letter === '.' ? `%${digits || 3}N` : (own[letter] ?? all),
  );
}

function colour(name: string, base: 3 | 4): string {
  if (/^#([\da-f]{3}){1,2}$/i.test(name)) {
    const parts = name.slice(1).match(name.length === 4 ? /./g : /../g)!;
    return `\x1b[${base}8;2;${parts.map((part) => parseInt(part.padEnd(2, part), 16)).join(';')}m`;
  }
  const code = /^\d+$/.test(name) ? Number(name) : COLOURS.findIndex((known) => name !== '' && known.startsWith(name));
  return code < 8 || !/^\d/.test(name) ? `\x1b[${base}${code < 0 ? 9 : code}m` : `\x1b[${base}8;5;${code}m`;
}

function components(path: string, count: number): string {
  if (count >= 0) return count === 0 || path === '/' ? path : tailOf(path, count);
  return headOf(path, -count + (path.startsWith('/') ? 1 : 0));
}

function psvar(shell: Shell, position: number): string | undefined {
  const value = shell.variables.lookup('psvar')?.value;
  return typeof value === 'object' ? value.values(shell.rules).at(position > 0 ? position - 1 : position) : undefined;
}

function valueOf(shell: Shell, letter: string, count: number): string {
  const { frame, at, directory } = shell;
  const { userName, hostName, effectiveUid } = shell.system.identity();
  switch (letter) {
    case 'd':
    case '/':
      return components(directory, count);
    case '~':
      return components(withDynamicName(shell, directory, abbreviatePath(shell, directory)), count);
    case 'c':
    case '.':
      return components(abbreviatePath(shell, directory), count || 1);
    case 'C':
      return components(directory, count || 1);
    case 'n':
      return userName;
    case 'M':
      return hostName;
    case 'm':
      return (count < 0 ? hostName.split('.').slice(count) : hostName.split('.').slice(0, count || 1)).join('.');
    case '#':
      return effectiveUid === 0 ? '#' : '%';
    case '?':
      return String(shell.status);
    case 'N':
      return components(zshLocation(shell).name, count);
    case 'x':
      return components(frame?.file ?? shell.scriptName, count);
    case 'i':
      return String(zshLocation(shell).line);
    case 'I':
      return String(at.line);
    case 'e':
      return String(shell.callDepth);
    case 'j':
      return String(shell.process.jobs.length);
    case 'L':
      return shell.variables.text('SHLVL') ?? '0';
    case 'v':
      return psvar(shell, count || 1) ?? '';
    default:
      return '';
  }
}

function holds(shell: Shell, test: string, number: number, before: string): boolean {
  const { effectiveUid, effectiveGid } = shell.system.identity();
  const date = (format: string): number => Number(formatTime(shell, format, shell.system.now() / 1000));
  const depth = (path: string): number => path.split('/').filter(Boolean).length;
  if (test in DATE_TESTS) return date(DATE_TESTS[test]) === number;
  if ('ejL'.includes(test)) return Number(valueOf(shell, test, 0)) >= number;
  if ('c.~/C'.includes(test)) return depth(valueOf(shell, '/C'.includes(test) ? '/' : '~', 0)) >= number;
  const answers: Record<string, () => boolean> = {
    '!': () => effectiveUid === 0,
    '#': () => effectiveUid === number,
    '?': () => shell.status === number,
    _: () => number === 0,
    D: () => date('%m') - 1 === number,
    g: () => effectiveGid === number,
    l: () => before.length - before.lastIndexOf('\n') > number,
    S: () => Number(shell.variables.text('SECONDS')) >= number,
    v: () => number === 0 || psvar(shell, number) !== undefined,
    V: () => Boolean(psvar(shell, number || 1)),
  };
  return answers[test]?.() ?? false;
}
