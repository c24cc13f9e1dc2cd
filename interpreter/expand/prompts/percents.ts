// zsh's prompt escapes.
import { zshLocation } from '../../dialect/wording/prefix';
import { characterAt } from '../../pattern/nodes';
import { abbreviatePath } from '../../state/directories';
import type { Shell } from '../../state/shell';
import { formatTime } from '../../state/time';
import { widthOf } from '../characters';
import { headOf, tailOf } from '../paths';
import { withDynamicName } from '../tilde-functions';
import { STYLE_LETTERS, Styles } from './styles';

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
};
const DATE_TESTS: Readonly<Record<string, string>> = { d: '%d', T: '%H', t: '%M', w: '%w' };

/** A character or a terminal sequence, with the columns that it takes. */
interface Cell {
  text: string;
  width: number;
}

export function expandPercents(shell: Shell, text: string): string {
  return textOf(new PercentReader(shell, text).until('', []));
}

function textOf(cells: Cell[]): string {
  return cells.map(({ text }) => text).join('');
}

function widthOfCells(cells: Cell[]): number {
  return cells.reduce((sum, { width }) => sum + width, 0);
}

class PercentReader {
  private index = 0;
  /** How many `%{` are open. */
  private hidden = 0;
  private readonly styles: Styles;

  constructor(
    private readonly shell: Shell,
    private readonly text: string,
  ) {
    this.styles = new Styles(shell);
  }

  /** `before` is what has been printed. With `inTruncation`, it also stops before the next truncation. */
  until(end: string, before: Cell[], inTruncation = false): Cell[] {
    const { text } = this;
    const result: Cell[] = [];
    while (this.index < text.length && text[this.index] !== end) {
      ESCAPE.lastIndex = this.index;
      const [all, digits, letter] = ESCAPE.exec(text) ?? [];
      const truncates = letter === '<' || letter === '>' || letter === '[';
      if (truncates && inTruncation) break;
      const written = all ?? characterAt(text, this.index);
      this.index += written.length;
      const count = digits === '-' ? -1 : Number(digits);
      let cells: Cell[];
      if (all === undefined) cells = this.cellsOf(written);
      else if (truncates) cells = this.truncated(letter, count, end, before.concat(result));
      else cells = letter === '(' ? this.choice(count, before.concat(result)) : this.escape(letter, count);
      for (const cell of cells) result.push(cell);
    }
    return result;
  }

  private cellsOf(text: string): Cell[] {
    return Array.from(text, (character) => ({
      text: character,
      width: this.hidden > 0 ? 0 : character < ' ' ? 1 : widthOf(character),
    }));
  }

  private take(pattern: RegExp): string | undefined {
    const match = pattern.exec(this.text.slice(this.index));
    this.index += match?.[0].length ?? 0;
    return match?.[1];
  }

  /** The text up to a closing character, which a backslash can hide. */
  private takeUntil(closing: string): string {
    return this.take(new RegExp(`^((?:\\\\.|[^\\${closing}])*).?`, 's'))!.replace(/\\(.)/gs, '$1');
  }

  /** The columns that are used on the last line, or with a negative `count` that are left. */
  private columns(before: Cell[], count: number): number {
    const used = widthOfCells(before.slice(before.findLastIndex(({ text }) => text === '\n') + 1));
    return count < 0 ? Number(this.shell.variables.text('COLUMNS') ?? 0) - used : used;
  }

  /** `%10<...<text`, and the older `%[10<...]text`. */
  private truncated(letter: string, written: number, end: string, before: Cell[]): Cell[] {
    const count = letter === '[' ? Number(this.take(/^(\d+)/) ?? written) : written;
    const side = letter === '[' ? this.take(/^([^\]])/s) : letter;
    const marker = this.cellsOf(this.takeUntil(letter === '[' ? ']' : letter));
    const width = count < 0 ? Math.max(this.columns(before, count) + count, 1) : count;
    const cells = this.until(end, before, true);
    if (width === 0 || widthOfCells(cells) <= width) return cells;
    let room = width - widthOfCells(marker);
    const fits = (cell: Cell): boolean => cell.width === 0 || (room -= cell.width) >= 0;
    return side === '<' ? marker.concat(cells.reverse().filter(fits).reverse()) : cells.filter(fits).concat(marker);
  }

  /** `%(?.yes.no)`. */
  private choice(count: number, before: Cell[]): Cell[] {
    const number = Number(this.take(/^(\d+)/) ?? count);
    const [test, separator] = this.take(/^(.?.?)/s)!;
    const yes = this.until(separator, before);
    this.index++;
    const no = this.until(')', before);
    this.index++;
    const answer = test === 'l' ? this.columns(before, number) >= Math.abs(number) : holds(this.shell, test, number);
    return answer === undefined ? [] : answer ? yes : no;
  }

  private escape(letter: string, count: number): Cell[] {
    const { shell } = this;
    const argument = 'DFK'.includes(letter) && this.take(/^(\{)/) ? this.takeUntil('}') : undefined;
    if (letter === '{' || letter === '}') this.hidden = Math.max(this.hidden + (letter === '{' ? 1 : -1), 0);
    if (letter === '{' || letter === 'G') return [{ text: '', width: letter === 'G' ? count || 1 : count }];
    if (letter !== '' && STYLE_LETTERS.includes(letter))
      return [{ text: this.styles.sequence(letter, argument ?? String(count)), width: 0 }];
    const format = argument ?? TIMES[letter];
    if (format !== undefined) return this.cellsOf(formatTime(shell, timeFormat(format), shell.system.now() / 1000));
    return this.cellsOf(FIXED[letter] ?? valueOf(shell, letter, count));
  }
}

/** zsh's own conversions, as strftime spells them. */
function timeFormat(format: string): string {
  const own: Record<string, string> = { f: '%-d', K: '%-H', L: '%-I' };
  return format.replace(/%(\d?)(.)/g, (all, digits: string, letter: string) =>
    letter === '.' ? `%${digits || 3}N` : (own[letter] ?? all),
  );
}

function components(path: string, count: number): string {
  if (count >= 0) return count === 0 || path.split('/').filter(Boolean).length <= count ? path : tailOf(path, count);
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

function holds(shell: Shell, test: string, number: number): boolean | undefined {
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
    S: () => Number(shell.variables.text('SECONDS')) >= number,
    v: () => number === 0 || psvar(shell, number) !== undefined,
    V: () => Boolean(psvar(shell, number || 1)),
  };
  return answers[test]?.();
}
