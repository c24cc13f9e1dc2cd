import { byteCharacter, encode, joinRawBytes } from '../../../base/bytes';
import { LimitError } from '../../../base/limits';
import { BAD_DIRECTIVE, UNFINISHED_DIRECTIVE } from '../../../dialect/wording/builtins/output';
import { print, warn } from '../../../state/io';
import type { Shell } from '../../../state/shell';
import { formatTime } from '../../../state/time';
import type { EscapeStyle } from '../../../syntax/escapes';
import { quote } from '../../../syntax/quote';
import { complain } from '../../mistakes';
import { checkTarget, storeResult } from '../../names';
import { decodeInLocale, type DecodedText } from '../escapes';
import { variableText } from '../variable-text';
import { parseFormat, type Count, type Directive } from './directives';
import { elapsed, scaled, TEXT_CONVERSIONS } from './ksh-conversions';
import { parseDate } from './ksh-dates';
import { formatKshTime } from './ksh-time';
import { layOutFloat, layOutInteger, layOutText, type Layout } from './layout';
import { NumberReader } from './numbers';

/** Text whose escapes all four shells read alike. */
const PORTABLE_ESCAPES = /^(?:[^\\]|\\[ntr\\abfv]|\\0[0-7]{2}(?![0-7]))*$/;
/** bash formats a time in a buffer of this size, and prints nothing when it does not fit. */
const TIME_BUFFER = 128;

export interface Formatted extends Pick<DecodedText, 'failure'> {
  /** The output of each use of the format. */
  passes: string[];
  status: number;
}

/** Uses the format as often as there are arguments for it, or just `once`. With `isPrinted`, it may print the start itself. */
export function formatArguments(
  shell: Shell,
  format: string,
  args: readonly string[],
  { once = false, isPrinted = false },
): Formatted {
  return new Formatter(shell, args, isPrinted).run(format, once);
}

class Formatter {
  private readonly numbers: NumberReader;
  private readonly passes: string[] = [];
  private output = '';
  /** Where this pass's arguments start, the next one to take, and the end of those taken by position. */
  private start = 0;
  private next = 0;
  private furthest = 0;
  private isStopped = false;
  private status = 0;
  private failure: DecodedText['failure'];

  constructor(
    private readonly shell: Shell,
    private readonly args: readonly string[],
    private readonly isPrinted: boolean,
  ) {
    this.numbers = new NumberReader(shell, () => this.printBeforeMessage());
  }

  run(format: string, once: boolean): Formatted {
    const pieces = parseFormat(format, this.shell.rules);
    const { passes } = this;
    do {
      this.start = this.next;
      this.output = '';
      for (let index = 0; index < pieces.length && !this.isStopped; index++) {
        const piece = pieces[index];
        const text = typeof piece === 'string' ? this.literal(piece) : this.convert(piece);
        this.output += text;
      }
      passes.push(joinRawBytes(this.output));
      this.next = Math.max(this.next, this.furthest);
    } while (!once && !this.isStopped && this.next > this.start && this.next < this.args.length);
    return { passes, status: this.status || Number(this.numbers.hasFailed), failure: this.failure };
  }

  /** In bash and ksh, some of the output is already written when a message comes. */
  private printBeforeMessage(): void {
    const text = this.passes.join('') + this.output;
    const written = this.isPrinted && text !== '' ? this.shell.rules.printfWritesBeforeMessage : 'nothing';
    if (written === 'nothing') return;
    const end = written === 'all' ? text.length : text.lastIndexOf('\n') + 1;
    print(this.shell, joinRawBytes(text.slice(0, end)));
    this.passes.length = 0;
    this.output = text.slice(end);
  }

  private literal(text: string): string {
    if (text === '\\n') return '\n';
    if (!text.includes('\\')) return text;
    return this.decoded(text, PORTABLE_ESCAPES.test(text) ? 'sh-format' : this.shell.rules.printfEscapeSet);
  }

  private decoded(text: string, style: EscapeStyle): string {
    if (style === 'bash-format' || style === 'bash-%b') {
      for (const [, letter] of text.matchAll(/\\(?:([xuU])(?![\da-fA-F])|.)/gs))
        if (letter) warn(this.shell, 'missing {0} digit for \\{1}', letter === 'x' ? 'hex' : 'unicode', letter);
    }
    const decoded = decodeInLocale(this.shell, text, style);
    this.failure ??= decoded.failure;
    this.isStopped ||= decoded.stopped || (decoded.failure !== undefined && style === 'zsh-format');
    return decoded.text;
  }

  private take(position: number | undefined): string | undefined {
    if (position === undefined) return this.args[this.next++];
    const index = this.start + position - 1;
    if (this.shell.rules.printfDirectives === 'all') this.next = index + 1;
    this.furthest = Math.max(this.furthest, index + 1);
    if (
      (position === 0 || index >= this.args.length) &&
      this.shell.rules.printfDirectives !== 'all' &&
      !this.isStopped
    ) {
      warn(this.shell, '{0}: argument specifier out of range', position);
      this.isStopped = true;
      this.status = 1;
    }
    return this.args[index];
  }

  private count(count: Count | undefined): number | undefined {
    const value =
      typeof count === 'object' ? Number(this.numbers.integer(this.take(count.position) ?? '', true)) : count;
    // After `*2$`, the next argument is the third.
    if (typeof count === 'object' && count.position) this.next = this.start + count.position;
    const most = this.shell.world.limits.string;
    if (value !== undefined && Math.abs(value) > most) throw new LimitError('string', most);
    return value;
  }

  private convert(directive: Directive): string {
    const { shell } = this;
    const { conversion } = directive;
    if (!directive.isKnown) return this.reject(directive);
    if (conversion === '%' || conversion === 'Z') return conversion === 'Z' ? '\0' : '%';
    const lacksWidth =
      typeof directive.width === 'object' && !directive.width.position && this.next >= this.args.length;
    if (lacksWidth && shell.rules.printfNeedsWidth) {
      this.output = '';
      return this.reject({ ...directive, conversion: '.' });
    }
    const width = this.count(directive.width) ?? 0;
    const precision = this.count(directive.precision);
    const layout: Layout = {
      flags: width < 0 ? `${directive.flags}-` : directive.flags,
      width: Math.abs(width),
      precision: precision !== undefined && precision < 0 ? undefined : precision,
    };
    if (directive.base === '*') directive = { ...directive, base: String(this.count({ position: undefined })) };
    const argument = this.take(directive.position);
    if (this.isStopped) return '';
    if ('diouxX'.includes(conversion)) return this.integer(directive, layout, argument ?? '');
    if ('feEgGFaA'.includes(conversion))
      return layOutFloat(shell, this.numbers.float(argument ?? ''), conversion, layout);
    if (conversion === 'c') return this.character(argument ?? '', layout, directive.length === 'L');
    const text = this.text(directive, layout, argument);
    if (this.isStopped && layout.width > 0 && shell.rules.echoEscapeSet === 'ksh-echo') return text;
    return layOutText(shell, text, layout, directive.length === 'L' && shell.rules.printfDirectives === 'all');
  }

  private reject({ text, conversion }: Directive): string {
    const { shell } = this;
    if (conversion === '' && shell.rules.printfDirectives === 'all') return '%';
    this.printBeforeMessage();
    warn(shell, conversion === '' ? UNFINISHED_DIRECTIVE : BAD_DIRECTIVE, text, conversion);
    this.isStopped = true;
    this.status = shell.rules.printfBadDirectiveStatus;
    return '';
  }

  private integer({ conversion, base }: Directive, layout: Layout, argument: string): string {
    const isSigned = conversion === 'd' || conversion === 'i';
    const value = this.numbers.integer(argument, isSigned);
    const hasBase = Number(base) >= 2 && Number(base) <= 64 && 'diu'.includes(conversion);
    const ownBase = hasBase ? Number(base) : undefined;
    const isAlternate = layout.flags.includes('#');
    if (isAlternate && isSigned && !ownBase && this.shell.rules.printfDirectives === 'all') {
      const size = Number(BigInt.asUintN(64, BigInt(value)));
      return layOutText(this.shell, scaled(size, conversion === 'd' ? 1000 : 1024), layout);
    }
    const isUnusual = isAlternate || (layout.precision !== undefined && layout.flags.includes('0'));
    return layOutInteger(value, conversion, layout, ownBase, isUnusual && this.shell.rules.printfZerosFillWidth);
  }

  private character(argument: string, layout: Layout, byColumns: boolean): string {
    const { shell } = this;
    const first = String.fromCodePoint(argument.codePointAt(0) ?? 0);
    const isWhole =
      ((first > '\x7f' && shell.variables.isMultibyte) || layout.precision) && shell.rules.printfWholeCharacters;
    const text = isWhole ? first.repeat(layout.precision ?? 1) : byteCharacter(encode(first)[0]);
    return layOutText(shell, text, { ...layout, precision: undefined }, byColumns && Boolean(isWhole));
  }

  private text(directive: Directive, layout: Layout, argument: string | undefined): string {
    const { shell } = this;
    const text = argument ?? '';
    const isAlternate = layout.flags.includes('#');
    switch (directive.conversion) {
      case 'b':
        return this.withEscapes(text);
      case 'q':
        return this.quoted(
          argument,
          directive.detail ?? (isAlternate && shell.rules.printfDirectives === 'all' ? 'csv' : ''),
        );
      case 'Q': {
        if (shell.rules.printfDirectives === 'all') return elapsed(Number(this.numbers.integer(text, true)));
        // bash applies this precision before it quotes.
        const cut = text.slice(0, layout.precision);
        layout.precision = undefined;
        return this.quoted(cut, '');
      }
      case 'n':
        if (text !== '') checkTarget(shell, text);
        if (text !== '') storeResult(shell, text, String(encode(this.output).length));
        return '';
      case 'T':
        return this.time(directive.detail, argument);
      case 'B':
        return variableText(shell, text, isAlternate);
      case 'H':
        return TEXT_CONVERSIONS[isAlternate ? 'url' : 'html'](text);
      case 'P':
        return TEXT_CONVERSIONS.pattern(text);
      case 'R':
        return TEXT_CONVERSIONS.ere(text);
      case 'p':
        return `0x${this.numbers.integer(text, false).toString(16)}`;
      default:
        return directive.base ? this.joinedWithRest(text, directive.base) : text;
    }
  }

  /** ksh's `%..,s` takes all the arguments that are left. A number stands for the character with that code. */
  private joinedWithRest(first: string, separator: string): string {
    const rest = this.args.slice(this.next);
    this.next += rest.length;
    return [first, ...rest].join(/^\d/.test(separator) ? byteCharacter(Number(separator) & 0xff) : separator);
  }

  private withEscapes(text: string): string {
    if (!text.includes('\\')) return text;
    const style = PORTABLE_ESCAPES.test(text) ? 'sh-echo' : this.shell.rules.echoEscapeSet;
    return this.decoded(text, style === 'bash-echo' ? 'bash-%b' : style);
  }

  private quoted(argument: string | undefined, use: string): string {
    if (Object.hasOwn(TEXT_CONVERSIONS, use)) return TEXT_CONVERSIONS[use](argument ?? '');
    if (argument !== undefined && /^[\w./-]+$/.test(argument)) return argument;
    const style = this.shell.rules.printfQuoting;
    return argument === undefined && style !== 'bash-printf' ? '' : quote(argument ?? '', style);
  }

  private time(format: string | undefined, argument: string | undefined): string {
    const { shell } = this;
    if (shell.rules.printfDirectives === 'all') {
      const date = parseDate(shell, argument ?? '');
      if (date === undefined || date < 0) this.status = complain(shell, 'warning: invalid argument of type T');
      return formatKshTime(shell, this.literal(format || '%L'), Math.max(date ?? shell.system.now() / 1000, 0));
    }
    // -1 is now, and -2 is when the shell started.
    const given = argument === undefined ? -1 : Number(this.numbers.integer(argument, true));
    const seconds = given === -1 ? shell.system.now() / 1000 : given === -2 ? shell.world.startedAt / 1000 : given;
    const text = formatTime(shell, (format || '%X').replaceAll('%N', '%%N'), seconds);
    return text.length < TIME_BUFFER ? text : '';
  }
}
