import type { MaybeTask } from '../../base/task';
import { findBuiltin, hashedPrograms } from '../../run/lookup';
import type { Outcome } from '../../state/outcome';
import { BAD_ALIAS_NAME, NO_ALIAS, NO_SUCH_ENTRY } from '../../dialect/wording/builtins/commands';
import { SUFFIX_ALIASES } from '../../state/aliases';
import { print, warn } from '../../state/io';
import type { Alias, Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import type { Builtin, BuiltinCall } from '../../state/world';
import { quote } from '../../syntax/quote';
import { Flags, parseFlags } from '../flags';
import { matching } from '../matching';
import { complain, misuse, showUsage, warnBare } from '../mistakes';
import { inDashOrder } from './table-order';

/** dash lists aliases in the order of a hash table of this size. */
const DASH_BUCKETS = 39;
const QUOTING = { sh: 'sh', bash: 'single', ksh: 'ksh', zsh: 'zsh' } as const;
const HAS_STANDARD_ALIASES = new Slot(false);

/** zsh starts with two aliases. They are defined when first looked for, which spares most scripts the table. */
export function aliasesOf(shell: Shell): Shell['aliases'] {
  if (!shell.recall(HAS_STANDARD_ALIASES) && shell.options.has('aliases')) {
    shell.remember(HAS_STANDARD_ALIASES, true);
    shell.aliases.set('run-help', { text: 'man' });
    shell.aliases.set('which-command', { text: 'whence' });
  }
  return shell.aliases;
}

export function aliasDefinition(shell: Shell, name: string, text: string): string {
  const style = shell.rules.aliasStyle;
  return `${style === 'zsh' ? quote(name, 'zsh') : name}=${quote(text, QUOTING[style])}`;
}

/** The ordinary aliases, or zsh's suffix aliases. */
interface AliasTable {
  keys(): Iterable<string>;
  get(name: string): Alias | undefined;
  set(name: string, alias: Alias): void;
  delete(name: string): boolean;
}

export function aliasTable(shell: Shell, ofSuffixes: boolean): AliasTable {
  if (!ofSuffixes) return aliasesOf(shell);
  const suffixes = new Map(shell.recall(SUFFIX_ALIASES));
  shell.remember(SUFFIX_ALIASES, suffixes);
  return {
    keys: () => suffixes.keys(),
    get: (name) => (suffixes.has(name) ? { text: suffixes.get(name)! } : undefined),
    set: (name, { text }) => suffixes.set(name, text),
    delete: (name) => suffixes.delete(name),
  };
}

function listingOrder(shell: Shell, names: string[]): string[] {
  return shell.rules.aliasStyle === 'sh' ? inDashOrder(names, DASH_BUCKETS) : names.sort();
}

function show(shell: Shell, name: string, { text, global }: Alias, flags: Flags, namesOnly: boolean): void {
  const given = (letter: string): boolean => flags.has(letter) || flags.hasPlus(letter);
  if (global ? given('r') : given('g')) return;
  const isCommand = given('L') || flags.has('p') || (shell.rules.aliasStyle === 'bash' && !shell.options.has('posix'));
  const command = `alias ${global ? '-g ' : given('s') ? '-s ' : ''}${/^[-+]/.test(name) ? '-- ' : ''}`;
  print(shell, `${isCommand ? command : ''}${namesOnly && !isCommand ? name : aliasDefinition(shell, name, text)}\n`);
}

function reportMissing(shell: Shell, name: string): number {
  const style = shell.rules.aliasStyle;
  if (style !== 'zsh') (style === 'bash' ? warn : warnBare)(shell, NO_ALIAS, name);
  return 1;
}

function isBadName(shell: Shell, name: string): boolean {
  if (!/[\s/$`'"\\|&;()<>*?[{}]/.test(name)) return false;
  const style = shell.rules.aliasStyle;
  return style === 'ksh' || (style === 'bash' && /[\s/$`'"\\|&;()<>]/.test(name));
}

function alias(shell: Shell, call: BuiltinCall): MaybeTask<Outcome> {
  const style = /^[-+]/.test(call.args[0] ?? '') ? shell.rules.aliasStyle : 'sh';
  const letters = { sh: '', bash: 'p', ksh: 'ptx', zsh: 'gmrsL' }[style];
  const flags = letters ? parseFlags(shell, call, { letters, plus: style === 'zsh' }) : new Flags([], call.args, 0);
  // ksh calls the programs that it remembers "tracked aliases".
  if (flags.has('t') && flags.has('p') && flags.operands.length === 0) {
    for (const name of hashedPrograms(shell).keys().sort()) print(shell, `alias -t ${name}\n`);
    return 0;
  }
  if (flags.has('t')) return findBuiltin(shell, 'hash')!.run(shell, { name: 'hash', args: flags.operands });
  if ([...'grs'].filter((letter) => flags.has(letter)).length > 1) throw misuse('illegal combination of options');
  const hasLonePlus = style === 'zsh' && flags.operands[0] === '+';
  const namesOnly = hasLonePlus || flags.given.some(({ isOn }) => !isOn);
  const table = aliasTable(shell, flags.has('s') || flags.hasPlus('s'));
  const operands = flags.operands.slice(hasLonePlus ? 1 : 0);
  if (operands.length === 0 || flags.has('m') || flags.hasPlus('m')) {
    const names = listingOrder(shell, [...table.keys()]);
    for (const name of operands.length > 0 ? matching(shell, names, operands) : names)
      show(shell, name, table.get(name)!, flags, namesOnly);
    return 0;
  }
  let status = 0;
  for (const operand of operands) {
    const equals = operand.indexOf('=', 1);
    const name = equals < 0 ? operand : operand.slice(0, equals);
    if (equals < 0) {
      const known = table.get(name);
      // After a flag or a definition, ksh is silent but for what `-p` asks for.
      const isSetting = flags.firstOperand > 0 || operands[0].includes('=');
      if (isSetting && !(known && flags.has('p')) && shell.rules.aliasStyle === 'ksh') continue;
      if (known) show(shell, name, known, flags, namesOnly);
      else status = reportMissing(shell, name) + (status > 0 && shell.rules.aliasStyle === 'ksh' ? status : 0);
    } else if (isBadName(shell, name)) {
      status = complain(shell, BAD_ALIAS_NAME, name, operand);
      if (shell.rules.aliasStyle === 'ksh') break;
    } else {
      table.set(name, { text: operand.slice(equals + 1), global: flags.has('g') || undefined });
    }
  }
  return status;
}

function unalias(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: { bash: 'a', zsh: 'ams' } });
  const table = aliasTable(shell, flags.has('s'));
  const { operands } = flags;
  if (operands.length === 0 && !flags.has('a'))
    return shell.rules.aliasStyle === 'sh' ? 0 : showUsage(shell, 'unalias');
  if (operands.length > 0 && flags.has('a') && shell.rules.countsOperands) throw misuse('-a: too many arguments');
  const names = flags.has('a')
    ? [...table.keys()]
    : flags.has('m')
      ? matching(shell, [...table.keys()], operands)
      : operands;
  let status = flags.has('m') && names.length === 0 ? 1 : 0;
  for (const name of names) {
    if (table.delete(name)) continue;
    const style = shell.rules.aliasStyle;
    if (style === 'sh') warnBare(shell, 'unalias: {0} not found', name);
    else if (style !== 'ksh') warn(shell, NO_SUCH_ENTRY, name);
    status = 1;
  }
  return status;
}

export const aliasBuiltins: Builtin[] = [
  { name: 'alias', run: alias },
  { name: 'unalias', run: unalias },
];
