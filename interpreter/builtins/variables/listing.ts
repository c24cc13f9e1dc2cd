// What `set`, `export -p`, `typeset` and their kin print.
import { AssociativeArray, IndexedArray } from '../../state/variables';
import { NO_SUCH_VARIABLE } from '../../dialect/wording/variables';
import { compilePattern, patternSyntax } from '../../pattern';
import { print, warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { compoundText, typeCommand } from '../../state/variables/compound-text';
import { declaredTarget } from '../../state/variables/declare';
import { bashArrayText, bashDeclaration, zshValueText } from '../../state/variables/describe';
import { valueOf } from '../../state/variables/read';
import { endOfRoot, resolve, resolveName } from '../../state/variables/references';
import { Attribute, attributeLetters, NUMERIC, type Variable } from '../../state/variables/variable';
import { quote } from '../../syntax/quote';
import { applyAssignment } from '../../expand/assignment';
import type { BuiltinCall } from '../../state/world';
import type { Flags } from '../flags';
import { functionsText } from './functions';
import type { Request } from './request';
import { zshDeclaration, zshDescription } from './zsh-listing';

/** The words that ksh's `typeset` alone has for its flags. */
const KSH_WORDS: Readonly<Record<string, string>> = {
  n: 'nameref',
  x: 'export',
  r: 'readonly',
  t: 'tagged',
  b: 'binary',
  H: 'filename',
  a: 'indexed array',
  A: 'associative array',
  s: 'short',
  i: 'integer',
  F: 'float',
  E: 'exponential',
  X: 'hexfloat',
  Z: 'zerofill',
  L: 'leftjust',
  R: 'rightjust',
};

function kshDescription(shell: Shell, variable: Variable): string {
  const [lower, upper] = variable.has(NUMERIC) ? ['long', 'unsigned'] : ['tolower', 'toupper'];
  const words = [...typeCommand(shell, variable).matchAll(/-(\w)( \d+)?/g)].flatMap(([, letter, number = '']) => {
    const word = letter === 'l' ? lower : letter === 'u' ? upper : KSH_WORDS[letter];
    const measure = !number || 'ZLR'.includes(letter) ? '' : letter === 'i' ? ' base' : ' precision';
    return word ? word + measure + number : [];
  });
  return words.length > 0 ? `${words.join(' ')} ${variable.name}` : '';
}

export function matchingNames(shell: Shell, names: readonly string[], pattern: string): string[] {
  const compiled = compilePattern(pattern, patternSyntax(shell, 'case'));
  return names.filter((name) => compiled.matches(name));
}

function listed(shell: Shell): Variable[] {
  // The tables of zsh's modules are not there until something loads them.
  const isFromModule = (variable: Variable): boolean =>
    variable.has(Attribute.hide) && !!variable.details.special && !variable.details.tie;
  return shell.variables
    .all()
    .filter((each) => endOfRoot(each.name) < 0 && !each.name.startsWith('.') && !isFromModule(each));
}

function hasValue(shell: Shell, variable: Variable): boolean {
  if (variable.value instanceof AssociativeArray && variable.has(Attribute.unassigned))
    return shell.rules.declarationListing === 'ksh';
  return (
    variable.has(Attribute.compound) || (!variable.has(Attribute.unassigned) && valueOf(shell, variable) !== undefined)
  );
}

/** `name=value`, or the name alone if it has no value. */
function assignmentText(shell: Shell, variable: Variable, isNamed = false): string {
  const { name } = variable;
  const value = valueOf(shell, variable) ?? '';
  switch (shell.rules.declarationListing) {
    case 'zsh':
      return (variable.has(Attribute.hideValue) && !isNamed) || !hasValue(shell, variable)
        ? name
        : `${name}=${zshValueText(shell, variable)}`;
    case 'ksh':
      return hasValue(shell, variable) ? `${name}=${compoundText(shell, variable, 'line')}` : name;
    case 'declare':
      return `${name}=${typeof value === 'string' ? quote(value, 'bash-set') : bashArrayText(shell, value)}`;
    case 'posix':
      return hasValue(shell, variable) ? `${name}=${quote(shell.variables.text(name) ?? '', 'sh')}` : name;
  }
}

/** The command that would make the variable again. `builtin` is the one that was asked to print it. */
function declarationText(shell: Shell, variable: Variable, builtin: string, flags: Flags): string {
  const style = shell.rules.declarationListing;
  const isPosixBuiltin = builtin === 'export' || builtin === 'readonly';
  if (style === 'zsh' && !(isPosixBuiltin && shell.options.has('posixbuiltins')))
    return zshDeclaration(shell, variable, flags.value('p') === '1');
  if (style === 'declare') {
    const text = bashDeclaration(shell, variable);
    return isPosixBuiltin && shell.options.has('posix')
      ? text.replace(/^declare -([aA]?)\S*/, (_, kind: string) => builtin + (kind && ` -${kind}`))
      : text;
  }
  const command = isPosixBuiltin ? builtin : typeCommand(shell, variable);
  if (!command && !hasValue(shell, variable)) return '';
  return `${command && `${command} `}${flags.hasPlus('p') ? variable.name : assignmentText(shell, variable)}`;
}

function printLines(shell: Shell, lines: readonly string[]): void {
  print(shell, lines.map((line) => line && `${line}\n`).join(''));
}

/** bash leaves RANDOM, SECONDS and their kin out of `set`, so two listings in a row agree. */
function isFleeting(shell: Shell, { name, details }: Variable): boolean {
  const changesByItself = /^(S?RANDOM|SECONDS|LINENO|EPOCH\w+|BASHPID|BASH_(COMMAND|SUBSHELL|ARGV0))$/.test(name);
  return changesByItself && details.special !== undefined && shell.rules.declarationListing === 'declare';
}

/** Prints what `set` without arguments does, or zsh's `set +`, `set -A` and `set +A`. */
export function listVariables(shell: Shell, { namesOnly = false, arraysOnly = false } = {}): void {
  const isShown = (variable: Variable): boolean =>
    !isFleeting(shell, variable) &&
    hasValue(shell, variable) &&
    (!arraysOnly || valueOf(shell, variable) instanceof IndexedArray);
  printLines(
    shell,
    listed(shell)
      .filter(isShown)
      .map((variable) => (namesOnly ? variable.name : assignmentText(shell, variable))),
  );
  if (shell.functions.size > 0 && shell.rules.declarationListing === 'declare' && !shell.options.has('posix')) {
    print(shell, functionsText(shell));
  }
}

function isSelected(shell: Shell, variable: Variable, { add, remove, kind }: Request, flags: Flags): boolean {
  const style = shell.rules.declarationListing;
  const letters = attributeLetters(variable.details.special ? variable.holding(valueOf(shell, variable)) : variable);
  const kindLetter = ['a', 'A'].find((letter) => flags.has(letter) || flags.hasPlus(letter));
  if (
    style === 'zsh' &&
    (variable.name === '_' || ((variable.attributes & ~Attribute.watched) === 0 && !hasValue(shell, variable)))
  )
    return false;
  if (style === 'zsh' && flags.has('p') && variable.details.special && variable.has(Attribute.readonly)) return false;
  if (!kind && /[aA]/.test(letters) && flags.has('p') && add && shell.options.has('posixbuiltins')) return false;
  if (kind && kindLetter && style === 'zsh' && add && !letters.includes('A') && variable.has(add)) return true;
  if (kind && kindLetter && !letters.includes(kindLetter)) return false;
  if (flags.has('T') || flags.hasPlus('T')) return variable.details.tie !== undefined;
  const wanted = style === 'declare' ? add : add | remove;
  return wanted === 0 || (style === 'ksh' ? (variable.attributes & wanted) === wanted : variable.has(wanted));
}

function lineFor(shell: Shell, variable: Variable, builtin: string, flags: Flags, request: Request): string {
  const style = shell.rules.declarationListing;
  const selects = (request.add | request.remove) !== 0 || request.kind !== undefined || flags.has('T');
  const hasPlus = flags.given.some(({ isOn }) => !isOn) || flags.operands[0] === '+';
  if (flags.has('p') || flags.hasPlus('p') || style === 'posix')
    return declarationText(shell, variable, builtin, flags);
  if (style === 'declare') return declarationText(shell, variable, builtin, flags);
  if (selects || flags.has('m')) return hasPlus ? variable.name : assignmentText(shell, variable, flags.has('m'));
  if (style === 'zsh')
    return zshDescription(shell, variable) + (hasPlus ? variable.name : assignmentText(shell, variable));
  return hasPlus ? variable.name : kshDescription(shell, variable);
}

/** Lists the variables that the flags select, or the named ones. */
export function listDeclarations(
  shell: Shell,
  builtin: string,
  flags: Flags,
  request: Request,
  names?: readonly string[],
): number {
  const style = shell.rules.declarationListing;
  let variables = names?.flatMap((name) => shell.variables.binding(name) ?? []) ?? listed(shell);
  if (builtin === 'local' && style !== 'zsh') {
    variables = variables.filter(({ scope }) => style === 'declare' && scope === shell.variables.scope.depth);
  } else if (style === 'declare' && !flags.given.some(({ isOn }) => isOn)) {
    listVariables(shell);
    return 0;
  }
  const selected = variables.filter((variable) => isSelected(shell, variable, request, flags));
  printLines(
    shell,
    selected.map((variable) => lineFor(shell, variable, builtin, flags, request)),
  );
  return 0;
}

/** ksh: a static variable is a reference, but is shown as what it leads to. */
function withStaticValue(shell: Shell, variable: Variable | undefined): Variable | undefined {
  const home = variable?.has(Attribute.shared) ? resolve(shell, variable.name).variable : undefined;
  if (!variable || !home || home.has(Attribute.compound | Attribute.nested)) return home ?? variable;
  return Object.assign(variable.holding(home.value), {
    attributes: home.attributes & ~Attribute.shared,
    details: home.details,
  });
}

/** `typeset -p name...`. Undefined where the builtin ignores `-p` when it has operands. */
export function showNamed(shell: Shell, call: BuiltinCall, flags: Flags, request: Request): number | undefined {
  const builtin = call.name;
  const style = shell.rules.declarationListing;
  if ((builtin === 'export' || builtin === 'readonly') && style !== 'zsh') {
    return style === 'posix' ? listDeclarations(shell, builtin, flags, request) : undefined;
  }
  let status = 0;
  for (const [index, text] of flags.operands.entries()) {
    const written = style === 'declare' ? undefined : call.assignments?.get(flags.firstOperand + index);
    if (written && style === 'ksh') shell.world.evaluator.runNow(shell, applyAssignment(shell, written));
    const name = written?.name ?? text;
    const variable = withStaticValue(shell, resolveName(shell, name).variable);
    const exists =
      variable &&
      (variable.scope > 0 ||
        variable.value !== undefined ||
        variable.attributes & ~Attribute.watched ||
        variable.details.special);
    if (
      variable &&
      exists &&
      (builtin !== 'local' || style === 'zsh' || variable.scope === shell.variables.scope.depth)
    ) {
      printLines(shell, [declarationText(shell, variable, builtin, flags)]);
    } else if (style !== 'ksh') {
      warn(shell, NO_SUCH_VARIABLE, name);
      status = 1;
    }
  }
  return status;
}

/** zsh prints a variable that `typeset name` or `local name` finds already declared. */
export function showIfDeclared(shell: Shell, name: string, request: Request): boolean {
  const { variable } = declaredTarget(shell, name, request);
  if (!variable || !hasValue(shell, variable) || !shell.rules.redeclaringPrints) return false;
  printLines(shell, [assignmentText(shell, variable, true)]);
  return true;
}
