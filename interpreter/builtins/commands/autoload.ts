import { UnsupportedError } from '../../base/limits';
import type { Source } from '../../base/span';
import { settle, type Task } from '../../base/task';
import { ShellError, type ErrorEffect } from '../../dialect/errors';
import { NO_FUNCTION_FILE, NOT_DEFINED_BY_FILE } from '../../dialect/wording/builtins/commands';
import { runBuiltin } from '../../run/invoke';
import { readFile } from '../../run/open-file';
import { parserHost } from '../../run/text';
import { adoptTrapFunction } from '../../run/traps';
import { ADDED_BUILTINS } from '../../state/added-builtins';
import { print, warn } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import { Positional } from '../../state/positional';
import type { Shell, ShellFunction } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseAll } from '../../syntax/parser';
import { printFunction } from '../../syntax/print';
import { quote } from '../../syntax/quote';
import type { FunctionDefinition, List } from '../../syntax/tree';
import { literalText } from '../../expand';
import { Flags, parseFlags } from '../flags';
import { matching } from '../matching';
import { complain, misuse } from '../mistakes';
import { findFunctionFile, functionFolders } from './function-files';
import { findInLibrary, LIBRARY_FUNCTIONS } from './zsh-library';

/** The bodies that only load the real one, each with its flags and the folder that it was promised. */
const placeholders = new WeakMap<FunctionDefinition, { letters: string; folder?: string }>();
/** The folder that a function was loaded from by its full path, which its own `autoload`s look in too. */
const homes = new WeakMap<FunctionDefinition, string>();

export function isUnloaded({ definition }: ShellFunction): boolean {
  return placeholders.has(definition);
}

/** The file of a function that was autoloaded by its full path. */
export function promisedFile({ name, definition }: ShellFunction): string | undefined {
  const folder = placeholders.get(definition)?.folder;
  return folder === undefined ? undefined : `${folder}/${name}`;
}

/** A function as the shell lists it, without the final newline. */
export function functionText(shell: Shell, defined: ShellFunction, indent?: string): string {
  const { name, definition, traced } = defined;
  const layout = shell.rules.functionLayout;
  if (layout === 'written' && isUnloaded(defined)) return `typeset -fu ${name}`;
  const text = printFunction(name, definition, shell.rules, indent).replace(/\n$/, '');
  if (layout !== 'zsh') return text;
  const notes = [isUnloaded(defined) && 'undefined', traced && 'traced'].filter(Boolean);
  return text.replace('{\n', () => `{\n${notes.map((note) => `${indent ?? '\t'}# ${note}\n`).join('')}`);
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
  const folders = folder === undefined ? [] : [folder];
  if (folder === undefined || flags.last('cd')) folders.push(...functionFolders(shell));
  const found = findFunctionFile(shell, name, folders);
  return found ?? (folder === undefined && shell.rules.hasZshBuiltins ? findInLibrary(shell.system, name) : undefined);
}

function notFound(shell: Shell, name: string, effect: ErrorEffect = 'fail'): Error {
  const isCommand = shell.rules.searchesFunctionPath;
  if (!isCommand && LIBRARY_FUNCTIONS.includes(name))
    return new UnsupportedError(`\`${name}\` without an installed zsh`);
  shell.builtinName = undefined;
  return new ShellError('builtin', NO_FUNCTION_FILE, [name], { effect, status: isCommand ? 127 : 1 });
}

function* readFunctionFile(shell: Shell, path: string, flags: Flags): Task<List> {
  const source: Source = { kind: 'file', name: path, text: yield* readFile(shell, path), origin: shell.at };
  try {
    return parse(shell, source, !flags.has('U'));
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    throw new ShellError('syntax', error.wording, error.values, { effect: 'fail' });
  }
}

/** Runs a file that must define the function. It sees none of the function's arguments. */
function* runDefiningFile(shell: Shell, name: string, path: string, list: List): Task<ShellFunction | Outcome> {
  const before = shell.functions.get(name);
  const { positional } = shell;
  const isCommand = shell.rules.searchesFunctionPath;
  if (isCommand) shell.positional = new Positional([]);
  const outcome = yield* settle(shell.world.evaluator.runList(shell, list));
  if (isCommand) shell.positional = positional;
  if (typeof outcome === 'object' && outcome.kind !== 'return') return outcome;
  const defined = shell.functions.get(name);
  if (defined && defined !== before) return defined;
  // ksh's file may define a type instead, whose name is then a builtin.
  const type = shell.recall(ADDED_BUILTINS).get(name);
  if (type && shell.functions.delete(name))
    return yield* settle(runBuiltin(shell, type, { name, args: [...positional.all()] }, true));
  if (!isCommand) throw misuse(NOT_DEFINED_BY_FILE, name, path);
  warn(shell, NOT_DEFINED_BY_FILE, name, path);
  return { kind: 'exit', status: 126 };
}

/** A file that holds nothing but the function's own definition gives that definition. Any other file is the body. */
function* load(shell: Shell, name: string, folder: string | undefined, flags: Flags): Task<ShellFunction | Outcome> {
  const path = findFile(shell, name, folder, flags);
  if (path === undefined) throw notFound(shell, name);
  const list = yield* readFunctionFile(shell, path, flags);
  if (flags.has('k') || (!flags.has('z') && shell.rules.autoloadRunsFile))
    return yield* runDefiningFile(shell, name, path, list);
  const only =
    list.statements.length === 1 && list.statements[0].rest.length === 0
      ? list.statements[0].first.commands[0]
      : undefined;
  const isOwn =
    only?.kind === 'function' &&
    only.names.length === 1 &&
    literalText(only.names[0]) === name &&
    only.body.redirects.length === 0;
  const defined = { ...shell.functions.get(name), name, definition: isOwn ? only : withBody(list) };
  if (folder !== undefined) homes.set(defined.definition, folder);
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

function definePlaceholder(shell: Shell, name: string, given: string | undefined, flags: Flags): void {
  const known = shell.functions.get(name);
  const before = known && placeholders.get(known.definition);
  const caller = shell.frame?.kind === 'function' ? shell.functions.get(shell.frame.name) : undefined;
  const home = caller && homes.get(caller.definition);
  const folder = given ?? before?.folder ?? (home && findFunctionFile(shell, name, [home]) && home);
  const isKept = (letter: string): boolean => !!before?.letters.includes(letter) && !flags.hasPlus(letter);
  const letters = [...'UtTkzc'].filter((letter) => flags.has(letter === 'c' ? 'd' : letter) || isKept(letter)).join('');
  const command = shell.rules.hasZshBuiltins ? 'builtin autoload' : 'command autoload';
  const text = `${command} -X${letters}${folder === undefined ? '' : ` ${quote(folder, 'zsh')}`}`;
  const definition = withBody(parse(shell, { kind: 'text', name, text, origin: shell.at }, false));
  placeholders.set(definition, { letters, folder });
  shell.functions.set(name, { name, definition, traced: /t/i.test(letters) });
  adoptTrapFunction(shell, name);
}

function unloadedNames(shell: Shell): string[] {
  return shell.functions
    .keys()
    .filter((name) => isUnloaded(shell.functions.get(name)!))
    .sort();
}

function* mark(shell: Shell, operand: string, flags: Flags): Task<number> {
  const [, given, name] = /^(?:(\/.*)\/)?(.*)$/s.exec(operand)!;
  if (!/^[A-Za-z_.][\w.]*$/.test(name) && shell.rules.functionNamesAreIdentifiers)
    return complain(shell, '{0}: is not an identifier', name);
  const found = flags.last('rR') ? findFile(shell, name, given, flags) : undefined;
  if (!found && flags.has('R')) throw notFound(shell, name, 'exit');
  const known = shell.functions.get(name);
  if (known && !isUnloaded(known)) return flags.hasPlus('X') ? 1 : 0;
  definePlaceholder(shell, name, found ? found.slice(0, -name.length - 1) : given, flags);
  if (!flags.hasPlus('X')) return 0;
  const { letters, folder } = placeholders.get(shell.functions.get(name)!.definition)!;
  yield* load(
    shell,
    name,
    folder,
    new Flags(
      [...letters].map((letter) => ({ letter, isOn: true })),
      [],
      0,
    ),
  );
  return 0;
}

function* run(shell: Shell, call: BuiltinCall): Task<Outcome> {
  const letters = call.args[0]?.startsWith('-X') ? 'RTUXcdkmrtwz' : { ksh: 'tx', zsh: 'RTUXdkmrtwz' };
  const flags = parseFlags(shell, call, { letters, plus: true });
  if (flags.has('w')) throw new UnsupportedError('`autoload -w`');
  if (flags.has('k') && flags.has('z')) throw misuse('invalid option(s)');
  if (flags.has('X')) return yield* loadRunning(shell, flags);
  const given = flags.operands.filter((operand) => operand !== '+');
  const operands = flags.has('m') ? matching(shell, shell.functions.keys().sort(), given) : given;
  if (given.length === 0 || (flags.has('m') && flags.given.length === 1)) {
    const namesOnly = given.length < flags.operands.length || flags.given.some(({ isOn }) => !isOn);
    for (const name of unloadedNames(shell).filter((each) => given.length === 0 || operands.includes(each)))
      print(shell, `${namesOnly ? name : functionText(shell, shell.functions.get(name)!)}\n`);
    return 0;
  }
  let status = 0;
  for (const operand of operands) status |= yield* mark(shell, operand, flags);
  return status;
}

export const autoload: Builtin = { name: 'autoload', rule: 'hasAutoload', run };
