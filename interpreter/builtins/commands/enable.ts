import { UnsupportedError } from '../../base/limits';
import { NO_SUCH_ENTRY } from '../../dialect/wording/builtins/commands';
import { DISABLED_BUILTINS, isSpecial } from '../../run/lookup';
import { DISABLED_ALIASES, DISABLED_FUNCTIONS, DISABLED_KEYWORDS, DISABLED_SUFFIXES } from '../../state/disabled';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { Slot } from '../../state/slot';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseFlags } from '../flags';
import { matching } from '../matching';
import { complain } from '../mistakes';
import { aliasDefinition, aliasTable } from './alias';
import { functionText } from './autoload';
import { keywordsOf } from './meanings';

const PATTERN_CHARACTERS = `'|' '~' '(' '?' '*' '[' '<' '^' '#' '?(' '*(' '+(' '!(' '\\!(' '@('`;

/** Things that can be switched off by name. */
interface Switchboard {
  names(areEnabled: boolean): string[];
  change(name: string, isEnabled: boolean): void;
  describe(name: string): string;
}

function ownBuiltin(shell: Shell, name: string): Builtin | undefined {
  return shell.world.builtins.get(name)?.find(({ rule }) => rule === undefined || shell.options.rules[rule]);
}

function builtinBoard(shell: Shell): Switchboard {
  const names = [...shell.world.builtins.keys()].filter((name) => ownBuiltin(shell, name));
  return nameBoard(shell, names, DISABLED_BUILTINS);
}

/** What is disabled is only noted in the slot. */
function nameBoard(shell: Shell, names: readonly string[], slot: Slot<ReadonlySet<string>>): Switchboard {
  return {
    names: (areEnabled) => names.filter((name) => shell.recall(slot).has(name) !== areEnabled),
    change(name, isEnabled) {
      const disabled = new Set(shell.recall(slot)).add(name);
      if (isEnabled) disabled.delete(name);
      shell.remember(slot, disabled);
    },
    describe: (name) => name,
  };
}

/** What is disabled is moved out of its table, and back. */
function tableBoard<T>(
  shell: Shell,
  table: {
    keys(): Iterable<string>;
    get(name: string): T | undefined;
    set(name: string, value: T): void;
    delete(name: string): boolean;
  },
  slot: Slot<ReadonlyMap<string, T>>,
  describe: (name: string, value: T) => string,
): Switchboard {
  // A new definition replaces a disabled one.
  const disabled = new Map([...shell.recall(slot)].filter(([name]) => table.get(name) === undefined));
  shell.remember(slot, disabled);
  return {
    names: (areEnabled) => [...(areEnabled ? table : disabled).keys()],
    change(name, isEnabled) {
      const [from, to] = isEnabled ? [disabled, table] : [table, disabled];
      const value = from.get(name);
      if (value !== undefined && from.delete(name)) to.set(name, value);
    },
    describe: (name) => describe(name, (table.get(name) ?? disabled.get(name))!),
  };
}

function changeAll(
  shell: Shell,
  board: Switchboard,
  names: readonly string[],
  isEnabled: boolean,
  missing = NO_SUCH_ENTRY,
): number {
  const known = [...board.names(true), ...board.names(false)];
  let status = 0;
  for (const name of names) {
    if (known.includes(name)) board.change(name, isEnabled);
    else status = complain(shell, missing, name);
  }
  return status;
}

/** No pattern character can be disabled, so all are listed as enabled. */
function patterns(shell: Shell, builtin: string, operands: readonly string[]): number {
  if (operands.length > 0) throw new UnsupportedError(`\`${builtin} -p\` with patterns`);
  print(shell, builtin === 'enable' ? `${PATTERN_CHARACTERS}\n` : '');
  return 0;
}

function zshEnable(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'afmprs' });
  const isEnabled = call.name === 'enable';
  if (flags.has('p')) return patterns(shell, call.name, flags.operands);
  const board = flags.has('f')
    ? tableBoard(shell, shell.functions, DISABLED_FUNCTIONS, (_, defined) => functionText(shell, defined))
    : flags.last('as')
      ? tableBoard(
          shell,
          aliasTable(shell, flags.has('s')),
          flags.has('s') ? DISABLED_SUFFIXES : DISABLED_ALIASES,
          (name, { text }) => aliasDefinition(shell, name, text),
        )
      : flags.has('r')
        ? nameBoard(shell, keywordsOf(shell), DISABLED_KEYWORDS)
        : builtinBoard(shell);
  if (flags.operands.length === 0)
    for (const name of board.names(isEnabled).sort()) print(shell, `${board.describe(name)}\n`);
  const names = flags.has('m') ? matching(shell, board.names(!isEnabled), flags.operands) : flags.operands;
  return changeAll(shell, board, names, isEnabled);
}

function bashEnable(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'adnpsf:' });
  if (flags.last('df')) throw new UnsupportedError('loadable builtins');
  const board = builtinBoard(shell);
  if (flags.operands.length > 0)
    return changeAll(shell, board, flags.operands, !flags.has('n'), '{0}: not a shell builtin');
  const names = flags.has('a') ? [...board.names(true), ...board.names(false)] : board.names(!flags.has('n'));
  for (const name of names.sort()) {
    if (flags.has('s') && !isSpecial(shell, ownBuiltin(shell, name)!)) continue;
    print(shell, `enable ${shell.recall(DISABLED_BUILTINS).has(name) ? '-n ' : ''}${name}\n`);
  }
  return 0;
}

export const enableBuiltins: Builtin[] = [
  { name: 'enable', rule: 'hasZshBuiltins', run: zshEnable },
  { name: 'enable', rule: 'hasBashBuiltins', run: bashEnable },
  { name: 'disable', rule: 'hasZshBuiltins', run: zshEnable },
];
