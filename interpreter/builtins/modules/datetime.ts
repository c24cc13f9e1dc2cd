// zsh's module `zsh/datetime`.
import { UnsupportedError } from '../../base/limits';
import { addBuiltin } from '../../state/added-builtins';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import { formatTime } from '../../state/time';
import { zoneAt } from '../../state/time-zone';
import { Attribute, IndexedArray } from '../../state/variables';
import type { Special } from '../../state/variables/variable';
import type { BuiltinCall } from '../../state/world';
import { parseFlags } from '../flags';
import { misuse } from '../mistakes';
import { checkTarget, storeResult } from '../names';

const MONTHS = 'janfebmaraprmayjunjulaugsepoctnovdec';
const SHORTHANDS: Readonly<Record<string, string>> = { F: '%Y-%m-%d', T: '%H:%M:%S', R: '%H:%M', D: '%m/%d/%y' };
const UNPADDED: Readonly<Record<string, string>> = { f: '%-d', K: '%-H', L: '%-I' };

function decimal(text: string): number {
  if (!/^\s*[-+]?\d+$/.test(text)) throw misuse('{0}: invalid decimal number', text);
  return Number(text);
}

function formatted(shell: Shell, [format, given, fraction = '0']: readonly string[]): string {
  const now = shell.system.now() / 1000;
  const seconds = given === undefined ? Math.floor(now) : decimal(given);
  const nanoseconds = given === undefined ? Math.floor((now % 1) * 1e6) * 1000 : decimal(fraction);
  const digits = String(nanoseconds).padStart(9, '0');
  const standard = format.replace(/%(\d?)(.)/gs, (whole, count: string, letter: string) =>
    letter === '.' ? digits.slice(0, Number(count || 3)) : letter === 'N' ? digits : (UNPADDED[letter] ?? whole),
  );
  return formatTime(shell, standard, seconds);
}

/** What `strptime` takes for one piece of a format. */
function patternFor(piece: string): string {
  if (!piece.startsWith('%')) return /\s/.test(piece) ? '\\s*' : piece.replace(/\W/, '\\$&');
  const letter = piece[1];
  if ('mdeHMSy'.includes(letter)) return `\\s*(?<${letter === 'e' ? 'd' : letter}>\\d\\d?)`;
  if ('bBh'.includes(letter)) return '(?<b>[a-z]{3})[a-z]*';
  if (letter === 'Y') return '\\s*(?<Y>\\d{1,4})';
  if (letter === 'a' || letter === 'A') return '[a-z]{3,}';
  throw new UnsupportedError(`\`${piece}\` in \`strftime -r\``);
}

/** The seconds since 1970, if the text fits the format. */
function parsed(shell: Shell, [format, text = '']: readonly string[]): string | undefined {
  const pieces = format.replace(/%([FTRD])/g, (_, letter: string) => SHORTHANDS[letter]).match(/%?./gs) ?? [];
  if (new Set(pieces.filter((piece) => piece.length > 1)).size < pieces.filter((piece) => piece.length > 1).length)
    throw new UnsupportedError('a field that comes twice in `strftime -r`');
  const match = new RegExp(`^${pieces.map(patternFor).join('')}`, 'i').exec(text);
  if (!match) return undefined;
  const { Y, y, m = '1', b, d = '1', H = '0', M = '0', S = '0' } = match.groups ?? {};
  const year = Y ? Number(Y) : y ? Number(y) + (Number(y) < 69 ? 2000 : 1900) : 1900;
  const month = b ? MONTHS.indexOf(b.toLowerCase()) / 3 : Number(m) - 1;
  if (!Number.isInteger(month) || month < 0 || month > 11 || Number(d) > 31 || Number(H) > 23) return undefined;
  const local = Date.UTC(year, month, Number(d), Number(H), Number(M), Number(S)) / 1000;
  return String(local - zoneAt(shell, local - zoneAt(shell, local).offset).offset);
}

function strftime(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'nqrs:' });
  const { operands } = flags;
  if (operands.length === 0) throw misuse('not enough arguments');
  if (operands.length > 3) throw misuse('too many arguments');
  const text = flags.has('r') ? parsed(shell, operands) : formatted(shell, operands);
  if (text === undefined && !flags.has('q')) throw misuse('format not matched');
  if (text === undefined) return 1;
  const target = flags.value('s');
  if (target === undefined) {
    print(shell, flags.has('n') ? text : `${text}\n`);
    return 0;
  }
  checkTarget(shell, target);
  storeResult(shell, target, text);
  return 0;
}

function provide(shell: Shell, name: string, type: number, get: Special['get']): void {
  const add = type | Attribute.readonly | Attribute.hide | Attribute.hideValue | Attribute.watched;
  shell.variables.declare(name, { add, details: { special: { get } }, place: 'global' });
}

export function loadDatetime(shell: Shell): void {
  const { system } = shell;
  addBuiltin(shell, { name: 'strftime', run: strftime });
  provide(shell, 'EPOCHSECONDS', Attribute.integer, () => String(Math.floor(system.now() / 1000)));
  provide(shell, 'EPOCHREALTIME', Attribute.fixed, () => (system.now() / 1000).toFixed(10));
  provide(shell, 'epochtime', 0, () => {
    const now = system.now();
    return new IndexedArray([Math.floor(now / 1000), Math.floor((now % 1000) * 1e6)].map(String));
  });
}
