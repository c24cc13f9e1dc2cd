// `typeset -f`, `export -f`, `functions` and `unfunction`.
import { functionText } from '../commands/autoload';
import type { MaybeTask } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import * as MESSAGES from '../../dialect/wording/variables';
import { ADDED_FUNCTIONS, type AddedFunction } from '../../expand/arithmetic/calls';
import { print, warn } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import type { Shell, ShellFunction } from '../../state/shell';
import { WARNING_FUNCTIONS } from '../../state/variables/scope-warnings';
import type { Builtin } from '../../state/world';
import { functionEnding } from '../../syntax/print';
import { Flags, parseFlags } from '../flags';
import { matchingNames } from './listing';
import { isMethodName } from './types';

const MARKS = { r: 'readonly', t: 'traced', x: 'exported' } as const;
/** Stands for the `-x WIDTH` of `functions`, as `-x` means exported elsewhere. */
const INDENT = 'indent';
const MARK_LETTERS = ['r', 't', 'x'] as const;

function sortedFunctions(shell: Shell): ShellFunction[] {
  return shell.functions
    .keys()
    .filter((name) => !isMethodName(shell, name))
    .sort()
    .flatMap((name) => shell.functions.get(name) ?? []);
}

function definitionText(shell: Shell, defined: ShellFunction): string {
  return functionText(shell, defined) + functionEnding(defined.definition, shell.rules);
}

export function functionsText(shell: Shell): string {
  return sortedFunctions(shell)
    .map((each) => definitionText(shell, each))
    .join('');
}

function listingOf(shell: Shell, each: ShellFunction, flags: Flags): string {
  const style = shell.rules.declarationListing;
  if (style !== 'declare') {
    const width = flags.value(INDENT);
    const indent = (tabs: string): string =>
      width === undefined ? tabs : ' '.repeat(tabs.length * Math.min(Math.abs(Number(width)) || 0, 64));
    if (!flags.given.some(({ isOn }) => !isOn)) return definitionText(shell, each).replace(/^\t+/gm, indent);
    return style === 'ksh' && !each.definition.keyword ? `${each.name}()\n` : `${each.name}\n`;
  }
  const marks = MARK_LETTERS.filter((letter) => each[MARKS[letter]]).join('');
  const showsMarks = flags.operands.length === 0 || flags.has('p');
  const declaration = `declare -f${marks} ${each.name}\n`;
  if (!flags.has('F')) return definitionText(shell, each) + (showsMarks && marks ? declaration : '');
  if (showsMarks) return declaration;
  const { line, source } = each.definition.span;
  return shell.options.has('extdebug') ? `${each.name} ${line} ${source.name}\n` : `${each.name}\n`;
}

function selectedNames(shell: Shell, flags: Flags): string[] {
  const isPatterns = flags.has('m') || flags.hasPlus('m');
  return isPatterns
    ? flags.operands.flatMap((pattern) => matchingNames(shell, shell.functions.keys().sort(), pattern))
    : flags.operands;
}

export function declareFunctions(shell: Shell, builtin: string, flags: Flags): MaybeTask<Outcome> {
  if (flags.operands[0] === '+' && shell.rules.functionsBuiltin) {
    return declareFunctions(shell, builtin, new Flags([{ letter: 'f', isOn: false }], flags.operands.slice(1), 1));
  }
  const autoload = flags.has('u') || flags.has('U') ? shell.world.builtins.get('autoload')?.[0] : undefined;
  if (autoload && shell.rules.functionsBuiltin) return autoload.run(shell, { name: 'autoload', args: flags.operands });
  const marks = MARK_LETTERS.filter(
    (letter) => (flags.has(letter) || flags.hasPlus(letter)) && (letter !== 'r' || shell.rules.readonlyFunctions),
  );
  if (marks.includes('x') && !shell.rules.importsFunctions && shell.rules.declarationListing === 'zsh') {
    throw new ShellError('builtin', MESSAGES.INVALID_OPTIONS);
  }
  if (flags.operands.length === 0) {
    const selected = sortedFunctions(shell).filter(
      (each) => marks.length === 0 || marks.some((letter) => each[MARKS[letter]]),
    );
    print(shell, selected.map((each) => listingOf(shell, each, flags)).join(''));
    return 0;
  }
  let status = 0;
  for (const name of selectedNames(shell, flags)) {
    const found = shell.functions.get(name);
    if (!found) {
      status = 1;
      if (shell.rules.declarationListing !== 'declare') continue;
      if (builtin === 'export' || builtin === 'readonly') warn(shell, MESSAGES.NOT_A_FUNCTION, name);
      else if (name.includes('=')) warn(shell, MESSAGES.CANNOT_MAKE_FUNCTIONS);
      else if (flags.has('p')) warn(shell, MESSAGES.NO_SUCH_VARIABLE, name);
    } else if (marks.length === 0 || flags.has('p')) {
      print(shell, listingOf(shell, found, flags));
    } else {
      const changes = Object.fromEntries(
        marks.map((letter) => [MARKS[letter], flags.has(letter) || (letter === 'r' && found.readonly)]),
      );
      if (changes.exported) changes.exported = shell.rules.importsFunctions;
      shell.functions.set(name, { ...found, ...changes });
    }
  }
  return status;
}

export function unsetFunctions(shell: Shell, flags: Flags): number {
  const names = selectedNames(shell, flags);
  let status = names.length === 0 && flags.has('m') ? 1 : 0;
  for (const name of names) {
    if (shell.functions.get(name)?.readonly) {
      warn(shell, MESSAGES.READONLY_FUNCTION, name);
      status = 1;
    } else if (!shell.functions.delete(name) && shell.rules.unfunctionBuiltin) {
      warn(shell, MESSAGES.NO_SUCH_FUNCTION, name);
      status = 1;
    }
  }
  return status;
}

/** The operands that have their default values are left out. */
function mathFunctionText(name: string, { least, most, shellFunction, takesText }: AddedFunction): string {
  const count = shellFunction !== name ? 3 : most !== (least || -1) ? 2 : least > 0 ? 1 : 0;
  return `functions -M${takesText ? 's' : ''} ${[name, least, most, shellFunction].slice(0, count + 1).join(' ')}\n`;
}

/** zsh: `functions -M name [least [most [function]]]` adds a function to arithmetic. */
function changeMathFunctions(shell: Shell, flags: Flags): number {
  const added = new Map(shell.recall(ADDED_FUNCTIONS));
  const takesText = flags.has('s');
  const [name, least = takesText ? '1' : undefined, most = least ?? '-1', shellFunction = name] = flags.operands;
  if (flags.hasPlus('M')) {
    for (const operand of flags.operands) added.delete(operand);
  } else if (name === undefined || flags.has('m')) {
    const keys = [...added.keys()].reverse();
    const shown = name === undefined ? keys : flags.operands.flatMap((pattern) => matchingNames(shell, keys, pattern));
    for (const key of shown) print(shell, mathFunctionText(key, added.get(key) as AddedFunction));
  } else if (
    !/^[A-Za-z_]\w*$/.test(name) ||
    !/^\d+$/.test(least ?? '0') ||
    !/^(\d+|-1)$/.test(most) ||
    (most !== '-1' && Number(most) < Number(least ?? 0)) ||
    flags.operands.length > 4 ||
    (takesText && most !== '1')
  ) {
    throw new ShellError('builtin', MESSAGES.BAD_MATH_FUNCTION, [name]);
  } else {
    added.set(name, { least: Number(least ?? 0), most: Number(most), shellFunction, takesText });
  }
  shell.remember(ADDED_FUNCTIONS, added);
  return 0;
}

function markWarning(shell: Shell, flags: Flags): number {
  const names = selectedNames(shell, flags);
  const marked = new Set(shell.recall(WARNING_FUNCTIONS));
  for (const name of names) {
    if (flags.has('W')) marked.add(name);
    else marked.delete(name);
  }
  shell.remember(WARNING_FUNCTIONS, marked);
  return names.every((name) => shell.functions.has(name)) ? 0 : 1;
}

function copyFunction(shell: Shell, [from, to]: readonly string[]): number {
  const found = shell.functions.get(from);
  if (!found || to === undefined) throw new ShellError('builtin', MESSAGES.CANNOT_COPY_FUNCTION, [from ?? '']);
  shell.functions.set(to, { ...found, name: to });
  return 0;
}

export const functionBuiltins: Builtin[] = [
  {
    name: 'functions',
    rule: 'functionsBuiltin',
    run(shell, call) {
      const flags = parseFlags(shell, call, { letters: { ksh: 'tup', zsh: 'ckmMstTuUWx:z' }, plus: true });
      if (flags.has('M') || flags.hasPlus('M')) return changeMathFunctions(shell, flags);
      if (flags.has('W') || flags.hasPlus('W')) return markWarning(shell, flags);
      if (flags.has('c')) return copyFunction(shell, flags.operands);
      const given = flags.given.map((flag) => ({
        ...flag,
        letter: flag.letter === 'x' ? INDENT : flag.letter.replace('T', 't'),
      }));
      for (const name of flags.has('T') || flags.has('t') ? flags.operands : []) {
        const found = shell.functions.get(name);
        if (found) shell.functions.set(name, { ...found, tracesOnlyItself: flags.has('T') });
      }
      return declareFunctions(shell, call.name, new Flags(given, flags.operands, flags.firstOperand));
    },
  },
  {
    name: 'unfunction',
    rule: 'unfunctionBuiltin',
    run(shell, call) {
      const flags = parseFlags(shell, call, { letters: 'm' });
      if (flags.operands.length === 0) throw new ShellError('builtin', MESSAGES.NAMES_NEEDED);
      return unsetFunctions(shell, flags);
    },
  },
];
