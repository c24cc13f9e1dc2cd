import { UnsupportedError } from '../../base/limits';
import type { Source } from '../../base/span';
import { settle, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { readFile } from '../../run/open-file';
import { parserHost } from '../../run/text';
import { print } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import type { Shell, ShellFunction } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseAll } from '../../syntax/parser';
import { printFunction } from '../../syntax/print';
import { quote } from '../../syntax/quote';
import type { FunctionDefinition, List } from '../../syntax/tree';
import { literalText } from '../../expand';
import { parseFlags, type Flags } from '../flags';
import { misuse } from '../mistakes';
import { findInLibrary, LIBRARY_FUNCTIONS } from './zsh-library';

/** The bodies that only load the real one. */
const placeholders = new WeakSet<FunctionDefinition>();

export function isUnloaded({ definition }: ShellFunction): boolean {
  return placeholders.has(definition);
}

/** A function as the shell lists it, without the final newline. */
export function functionText(shell: Shell, defined: ShellFunction, indent?: string): string {
  const text = printFunction(defined.name, defined.definition, shell.rules, indent).replace(/\n$/, '');
  return isUnloaded(defined) ? text.replace('\n', '\n\t# undefined\n') : text;
}

function withBody(body: List): FunctionDefinition {
  const { span } = body;
  return {
    kind: 'function',
    span,
    redirects: [],
    names: [],
    args: [],
    keyword: false,
    body: { kind: 'group', span, redirects: [], body },
  };
}

function parse(shell: Shell, source: Source, hasAliases: boolean): List {
  const host = parserHost(shell);
  return parseAll(source, hasAliases ? host : { ...host, alias: () => undefined });
}

function findFile(shell: Shell, name: string, folder: string | undefined, flags: Flags): string | undefined {
  const fpath = (shell.variables.text('FPATH') ?? '').split(':');
  const folders = folder === undefined ? fpath : [folder, ...(flags.has('d') ? fpath : [])];
  const found = folders
    .map((each) => `${each || '.'}/${name}`)
    .find((path) => shell.system.stat(shell.resolve(path))?.type === 'file');
  return found ?? (folder === undefined && shell.rules.hasZshBuiltins ? findInLibrary(shell.system, name) : undefined);
}

function notFound(name: string): Error {
  if (LIBRARY_FUNCTIONS.includes(name)) return new UnsupportedError(`\`${name}\` without an installed zsh`);
  return new ShellError('builtin', '{0}: function definition file not found', [name], { effect: 'fail' });
}

/** A file that holds nothing but the function's own definition gives that definition. Any other file is the body. */
function* load(shell: Shell, name: string, folder: string | undefined, flags: Flags): Task<ShellFunction | Outcome> {
  const path = findFile(shell, name, folder, flags);
  if (path === undefined) throw notFound(name);
  const list = parse(
    shell,
    { kind: 'file', name: path, text: yield* readFile(shell, path), origin: shell.at },
    !flags.has('U'),
  );
  const before = shell.functions.get(name);
  if (flags.has('k') || (!flags.has('z') && shell.rules.autoloadRunsFile)) {
    const outcome = yield* settle(shell.world.evaluator.runList(shell, list));
    if (typeof outcome === 'object' && outcome.kind !== 'return') return outcome;
    const defined = shell.functions.get(name);
    if (!defined || defined === before) throw new ShellError('builtin', '{0}: function not defined by file', [name]);
    return defined;
  }
  const only =
    list.statements.length === 1 && list.statements[0].rest.length === 0
      ? list.statements[0].first.commands[0]
      : undefined;
  const isOwn = only?.kind === 'function' && only.names.length === 1 && literalText(only.names[0]) === name;
  const defined = { ...before, name, definition: isOwn ? only : withBody(list) };
  shell.functions.set(name, defined);
  return defined;
}

/** `autoload -X` replaces the function that runs it, and goes on as the new one. */
function* loadRunning(shell: Shell, flags: Flags): Task<Outcome> {
  if (shell.frame?.kind !== 'function') throw misuse('bad autoload');
  shell.builtinName = undefined;
  const loaded = yield* load(shell, shell.frame.name, flags.operands[0], flags);
  if (typeof loaded === 'number' || !('definition' in loaded)) return loaded;
  const { span, body } = loaded.definition;
  shell.frame = { ...shell.frame, file: span.source.name, firstLine: span.line };
  return yield* settle(shell.world.evaluator.runCommand(shell, body));
}

function definePlaceholder(shell: Shell, name: string, folder: string | undefined, flags: Flags): void {
  const letters = [...'Uzkd'].filter((letter) => flags.has(letter)).join('');
  const command = shell.rules.hasZshBuiltins ? 'builtin autoload' : 'command autoload';
  const text = `${command} -X${letters}${folder === undefined ? '' : ` ${quote(folder, 'zsh')}`}`;
  const definition = withBody(parse(shell, { kind: 'text', name, text, origin: shell.at }, false));
  placeholders.add(definition);
  shell.functions.set(name, { name, definition, traced: flags.last('tT') !== undefined });
}

function* run(shell: Shell, call: BuiltinCall): Task<Outcome> {
  const flags = parseFlags(shell, call, { letters: 'RTUXdkmrtwz', plus: true });
  if (flags.last('wm')) throw new UnsupportedError(`\`autoload -${flags.last('wm')}\``);
  if (flags.has('X')) return yield* loadRunning(shell, flags);
  if (flags.operands.length === 0) {
    for (const [, defined] of shell.functions.entries().sort())
      if (isUnloaded(defined)) print(shell, `${functionText(shell, defined)}\n`);
  }
  let status = 0;
  for (const operand of flags.operands) {
    const [, given, name] = /^(?:(\/.*)\/)?(.*)$/s.exec(operand)!;
    const found = flags.last('rR') ? findFile(shell, name, given, flags) : undefined;
    if (!found && flags.has('R')) throw notFound(name);
    const folder = found ? shell.resolve(found).slice(0, -name.length - 1) : given;
    const known = shell.functions.get(name);
    const isDefined = known !== undefined && !isUnloaded(known);
    if (!isDefined) definePlaceholder(shell, name, folder, flags);
    if (flags.hasPlus('X') && isDefined) status = 1;
    else if (flags.hasPlus('X')) yield* load(shell, name, folder, flags);
  }
  return status;
}

export const autoload: Builtin = { name: 'autoload', rule: 'hasAutoload', run };
