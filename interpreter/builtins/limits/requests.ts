import type { LimitLine } from '../../dialect/wording/builtins/limits';
import { BAD_FLAG } from '../../dialect/wording/flags';
import type { Shell } from '../../state/shell';
import type { BuiltinCall } from '../../state/world';
import { parseFlags, usageError } from '../flags';
import { misuse } from '../mistakes';

/** A limit to change, or without a value to show. */
export interface LimitRequest {
  line: LimitLine;
  value?: string;
}

export interface LimitArguments {
  /** Which of `H`, `S` and `a` count. */
  modes: string;
  requests: LimitRequest[];
}

const MODES = 'HSa';

function lineFor(shell: Shell, lines: readonly LimitLine[], letter: string): LimitLine {
  const line = lines.find(([own]) => own === letter);
  if (!line) throw usageError(shell, 'ulimit', BAD_FLAG, [`-${letter}`]);
  return line;
}

/** dash and ksh: flags, and then one value at most. */
function flagsThenValue(
  shell: Shell,
  call: BuiltinCall,
  lines: readonly LimitLine[],
  lastWins: boolean,
): LimitArguments {
  const flags = parseFlags(shell, call, { letters: MODES + lines.map(([letter]) => letter).join('') });
  const modes = [...MODES].filter(
    (mode) => flags.has(mode) && (!lastWins || mode === 'a' || mode === flags.last('HS')),
  );
  const last = flags.given.findLast(({ letter }) => !MODES.includes(letter))?.letter ?? 'f';
  const named = lines.filter(([letter]) => letter === last || (!lastWins && flags.has(letter)));
  const [value, extra] = flags.operands;
  if (extra !== undefined || (value !== undefined && (named.length > 1 || flags.has('a'))))
    throw usageError(shell, 'ulimit', 'too many arguments');
  return { modes: modes.join(''), requests: named.map((line) => ({ line, value })) };
}

/** bash: a letter may have a value, attached or as the next argument. */
function valuePerLetter(shell: Shell, { args }: BuiltinCall, lines: readonly LimitLine[]): LimitArguments {
  const rest = [...args];
  const requests: LimitRequest[] = [];
  let modes = '';
  while (/^-./.test(rest[0] ?? '')) {
    const argument = rest.shift()!;
    if (argument === '--') break;
    const [, given, letter, attached] = /^-([HSa]*)(.?)(.*)/s.exec(argument)!;
    modes += given;
    if (letter === '') continue;
    const value = attached || (/^-./.test(rest[0] ?? '') ? undefined : rest.shift());
    requests.push({ line: lineFor(shell, lines, letter), value });
  }
  if (requests.length === 0) requests.push({ line: lineFor(shell, lines, 'f') });
  requests.at(-1)!.value ??= rest[0];
  return { modes, requests };
}

/** zsh: each value belongs to the letter before it, and `-N` takes a limit's number. */
function valuesBetweenFlags(shell: Shell, { args }: BuiltinCall, lines: readonly LimitLine[]): LimitArguments {
  const rest = args.slice(args[0] === '--' ? 1 : 0);
  const shown = new Set<LimitLine>();
  const changes: LimitRequest[] = [];
  let modes = '';
  let latest: LimitLine | undefined;
  for (let argument; (argument = rest.shift()) !== undefined;) {
    if (!argument.startsWith('-')) {
      if (modes.includes('a')) throw misuse('no arguments allowed after -a');
      changes.push({ line: latest ?? lineFor(shell, lines, 'f'), value: argument });
      if (latest) shown.delete(latest);
      latest = undefined;
      continue;
    }
    if (argument === '-') throw misuse('missing option letter');
    const [letters, number] = argument.slice(1).split(/N(.*)/s);
    for (const letter of letters) {
      if (MODES.includes(letter)) modes += letter;
      else shown.add((latest = lineFor(shell, lines, letter)));
    }
    if (number === undefined) continue;
    latest = lines[Number(number || rest.shift())];
    if (!latest) throw misuse('number required after -N');
    shown.add(latest);
  }
  if (modes.includes('a') && shown.size > 0) throw misuse('no limits allowed with -a');
  if (shown.size + changes.length === 0) shown.add(lineFor(shell, lines, 'f'));
  return { modes, requests: [...changes, ...lines.filter((line) => shown.has(line)).map((line) => ({ line }))] };
}

export function readLimitArguments(shell: Shell, call: BuiltinCall, lines: readonly LimitLine[]): LimitArguments {
  const form = shell.rules.ulimitArguments;
  if (form === 'value-per-letter') return valuePerLetter(shell, call, lines);
  if (form === 'values-between-flags') return valuesBetweenFlags(shell, call, lines);
  return flagsThenValue(shell, call, lines, form === 'last-letter');
}
