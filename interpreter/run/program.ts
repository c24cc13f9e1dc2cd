import { SystemError, type Child, type Exit, type Relay } from '../base/system';
import type { Task } from '../base/task';
import { word, type Wording } from '../dialect/wording';
import {
  CANNOT_EXECUTE,
  NO_INTERPRETER,
  NO_JOB_CONTROL,
  NOT_FOUND,
  PATH_NOT_FOUND,
  RUNS_BINARY,
  RUNS_DIRECTORY,
} from '../dialect/wording/execution';
import { flush, report } from '../state/io';
import type { Outcome } from '../state/outcome';
import { countHit } from '../state/program-hits';
import { RESOURCE_LIMITS } from '../state/resource-limits';
import { Slot, type Shell } from '../state/shell';
import { Attribute } from '../state/variables/variable';
import { environmentOf } from './environment';
import { candidatesOnPath, findProgram, hashedPrograms, isRunnable, programsOnPath } from './lookup';
import { readFile } from './open-file';
import { endpointsOf } from './pipes';
import { checkUnrestricted } from './restricted';
import { collect, statusOfExit } from './status';
import { checkProcessLimit } from './subshell';

const SYSTEM_SHELL = '/bin/sh';
const NOT_FOUND_STATUS = 127;
const NOT_EXECUTABLE_STATUS = 126;

export interface ProgramOptions {
  /** The program takes the shell's place, and so gets its signals. */
  replacesShell?: boolean;
  searchPath?: string;
  clearsEnvironment?: boolean;
  /** The program's own name, where that is not the command's. */
  zero?: string;
  notFound?: Wording;
}

export function* runProgram(shell: Shell, argv: readonly string[], options: ProgramOptions = {}): Task<Outcome> {
  const [name] = argv;
  if (name.includes('/')) checkUnrestricted(shell, name);
  const path = locate(shell, name, options.searchPath);
  if (path === undefined) return yield* notFound(shell, argv, options);
  if (shell.unflushed.length > 0) yield* flush(shell);
  const step = shell.tracer?.step;
  if (step) {
    step.runs = 'program';
    step.streams = endpointsOf(shell);
  }
  const input = step && shell.descriptors.get(0)?.handle;
  const consumedBefore = input?.consumed?.();
  const environment = options.clearsEnvironment
    ? shell.rules.emptyEnvironmentHasPath
      ? [`_=${path}`]
      : []
    : environmentOf(shell, path);
  let exit: Exit;
  try {
    const child = start(shell, path, [options.zero ?? chosenName(shell) ?? name, ...argv.slice(1)], environment);
    if (step && child.portable) step.runs = 'portable';
    if (options.replacesShell) shell.process.replacedBy = child;
    exit = yield* waitFor(shell, child);
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    const interpreter = error.code === 'ENOENT' ? yield* interpreterOnPath(shell, path) : undefined;
    if (interpreter) return yield* runProgram(shell, [...interpreter, path, ...argv.slice(1)], options);
    if (error.code !== 'ENOEXEC') return cannotRun(shell, error.code === 'E2BIG' ? name : path, error);
    const text = yield* readScript(shell, path);
    if (typeof text === 'number') return text;
    if (isRunnable(shell, SYSTEM_SHELL) && path !== SYSTEM_SHELL && !shell.rules.runsPlainScriptItself)
      return yield* runProgram(shell, [SYSTEM_SHELL, path, ...argv.slice(1)], {
        ...options,
        zero: 'sh',
        searchPath: undefined,
      });
    exit = yield* shell.world.evaluator.runScript(shell, text, [path, ...argv.slice(1)], environment);
  }
  if (step && consumedBefore !== undefined) step.consumed = (input?.consumed?.() ?? consumedBefore) - consumedBefore;
  if (step && 'signal' in exit) step.signal = exit.signal;
  if (!options.replacesShell) return collect(shell, exit);
  return { kind: 'exit', status: statusOfExit(shell, exit), signal: 'signal' in exit ? exit.signal : undefined };
}

/** zsh's `ARGV0=name cmd`. */
function chosenName(shell: Shell): string | undefined {
  const variable = shell.variables.lookup('ARGV0');
  return variable && variable.attributes & Attribute.exported && shell.rules.argv0NamesProgram
    ? shell.variables.text('ARGV0')
    : undefined;
}

function locate(shell: Shell, name: string, searchPath: string | undefined): string | undefined {
  if (name.includes('/')) {
    const isSearched = !/^\.{0,2}\//.test(name) && shell.options.has('pathdirs') && !isRunnable(shell, name);
    return (isSearched && candidatesOnPath(shell, name).find((path) => isRunnable(shell, path))) || name;
  }
  if (searchPath !== undefined) return programsOnPath(shell, name, searchPath)[0];
  const hashed = hashedPrograms(shell);
  const remembered = hashed.get(name);
  if (
    remembered !== undefined &&
    (shell.rules.searchesPathEachTime || (!isRunnable(shell, remembered) && !shell.rules.trustsRememberedPath))
  )
    hashed.delete(name);
  const path = hashed.has(name) ? findProgram(shell, name) : searchAfresh(shell, name);
  if (
    path !== undefined &&
    !hashed.has(name) &&
    (path.startsWith('/') || shell.rules.remembersRelativePrograms) &&
    (shell.options.has('hashall') || shell.options.has('hashcmds') || !shell.rules.hashingIsOptional)
  )
    hashed.set(name, path);
  if (path !== undefined) countHit(shell, name, remembered === undefined);
  return path;
}

/** The folders of a PATH that were missing when it was first searched. */
const MISSING_FOLDERS = new Slot<{ path?: string; folders: readonly string[] }>({ folders: [] });

function searchAfresh(shell: Shell, name: string): string | undefined {
  const path = shell.variables.text('PATH');
  if (shell.recall(MISSING_FOLDERS).path !== path && shell.options.rules.skipsFoldersMissingFromPath) {
    const folders =
      path?.split(':').filter((folder) => folder !== '' && !shell.system.stat(shell.resolve(folder))) ?? [];
    shell.remember(MISSING_FOLDERS, { path, folders });
  }
  const found = findProgram(shell, name);
  return found && isInMissingFolder(shell, found)
    ? programsOnPath(shell, name).find((each) => !isInMissingFolder(shell, each))
    : found;
}

function isInMissingFolder(shell: Shell, program: string): boolean {
  const folder = program.slice(0, program.lastIndexOf('/'));
  return (
    shell.recall(MISSING_FOLDERS).folders.some((each) => each.replace(/\/$/, '') === folder) &&
    shell.rules.skipsFoldersMissingFromPath
  );
}

function start(shell: Shell, path: string, argv: readonly string[], environment: readonly string[]): Child {
  checkProcessLimit(shell);
  return shell.system.spawn({
    path: shell.resolve(path),
    givenPath: path,
    argv,
    environment,
    directory: shell.directory,
    umask: shell.umask,
    descriptors: shell.descriptors.forProgram(),
    ignoredSignals: [...shell.process.traps].filter(([, { action }]) => action === '').map(([name]) => name),
    resourceLimits: shell.recall(RESOURCE_LIMITS),
  });
}

function* waitFor(shell: Shell, child: Child): Task<Exit> {
  const { table } = shell.process;
  table.programs.add(child);
  let exit: Exit | undefined;
  do {
    yield { kind: 'system', interest: { kind: 'exit', child } };
    exit = child.exit();
  } while (!exit && !shell.process.isDying);
  if (!exit) {
    shell.world.tasks.start(reap(table.programs, child));
    return { status: 0 };
  }
  table.programs.delete(child);
  if (!shell.process.replacedBy) shell.process.childEnded(false);
  // What it printed last belongs to this step, not the next.
  if (shell.tracer)
    for (const descriptor of [1, 2]) (shell.descriptors.get(descriptor)?.handle as Partial<Relay>)?.drain?.();
  // A signal that it sent us is acted on before the next command.
  if (table.root.traps.size > 0 || 'signal' in exit) yield { kind: 'promise', promise: shell.system.turn() };
  return exit;
}

/** A program lives on when a signal ends the subshell that was waiting for it. */
function* reap(programs: Set<Child>, child: Child): Task<void> {
  while (!child.exit()) yield { kind: 'system', interest: { kind: 'exit', child } };
  programs.delete(child);
}

function complain(shell: Shell, status: number, wording: Wording, ...values: string[]): number {
  const kind = status === NOT_FOUND_STATUS ? 'not-found' : 'not-executable';
  if (shell.tracer?.step) shell.tracer.step.runs = 'missing';
  report(shell, { kind, message: word(wording, shell.dialect, values), effect: 'fail' });
  return status;
}

function* notFound(
  shell: Shell,
  argv: readonly string[],
  { notFound: wording = NOT_FOUND, searchPath }: ProgramOptions,
): Task<Outcome> {
  const [name] = argv;
  if (name.startsWith('%') && shell.rules.percentWordIsJob) return complain(shell, 1, NO_JOB_CONTROL);
  const unrunnable = candidatesOnPath(shell, name, searchPath).find((path) => {
    if (isInMissingFolder(shell, path)) return false;
    const type = shell.system.stat(shell.resolve(path))?.type;
    return type === 'file' || (type === 'directory' && shell.rules.pathSearchFindsFolders);
  });
  if (unrunnable) return complain(shell, shell.rules.unrunnableOnPathStatus, CANNOT_EXECUTE, name, 'Permission denied');
  if (isOnFunctionPath(shell, name) && !shell.functions.has(name) && shell.rules.searchesFunctionPath) {
    yield* shell.world.evaluator.runText(shell, `typeset -fu ${name}`);
    const loaded = shell.functions.get(name);
    if (loaded) return yield* shell.world.evaluator.callFunction(shell, loaded, argv.slice(1));
  }
  const handler = shell.functions.size > 0 ? shell.functions.get(shell.rules.notFoundHandler) : undefined;
  if (!handler || shell.frame?.name === handler.name) return complain(shell, NOT_FOUND_STATUS, wording, name);
  return yield* shell.world.evaluator.callInSubshell(shell, handler, argv);
}

/** ksh looks on FPATH for a function when no program has the name. */
function isOnFunctionPath(shell: Shell, name: string): boolean {
  const path = /^\w+$/.test(name) ? shell.variables.text('FPATH') : undefined;
  return !!path && candidatesOnPath(shell, name, path).some((file) => shell.system.stat(shell.resolve(file)));
}

function cannotRun(shell: Shell, path: string, { code, message }: SystemError): number {
  const type = shell.system.stat(shell.resolve(path))?.type;
  if (code === 'ENOENT')
    return complain(shell, NOT_FOUND_STATUS, type ? NO_INTERPRETER : PATH_NOT_FOUND, path, message);
  const isUnreachable = code === 'ENOTDIR' || code === 'ENAMETOOLONG';
  const verdict = isUnreachable ? shell.rules.unreachablePathStatus : 'unrunnable';
  if (verdict === 'missing' || (verdict === 'by-cause' && code === 'ENAMETOOLONG'))
    return complain(shell, NOT_FOUND_STATUS, PATH_NOT_FOUND, path, message);
  if (code === 'E2BIG') return complain(shell, shell.rules.tooManyArgumentsStatus, CANNOT_EXECUTE, path, message);
  return complain(shell, NOT_EXECUTABLE_STATUS, type === 'directory' ? RUNS_DIRECTORY : CANNOT_EXECUTE, path, message);
}

/** zsh finds the interpreter of `#!name argument` itself. */
function* interpreterOnPath(shell: Shell, path: string): Task<string[] | undefined> {
  if (!isRunnable(shell, path) || !shell.system.canAccess(shell.resolve(path), 'read')) return undefined;
  const [, name, argument] =
    /^#![ \t]*([^/\s]+)(?:[ \t]+(\S.*))?$/m.exec((yield* readFile(shell, path)).split('\n', 1)[0]) ?? [];
  const found = name && findProgram(shell, name);
  return found && found !== path && shell.rules.searchesPathForInterpreter
    ? [found, ...(argument ? [argument] : [])]
    : undefined;
}

/** A file that the system cannot run is a shell script, unless its first line is binary. */
function* readScript(shell: Shell, path: string): Task<string | number> {
  try {
    const text = yield* readFile(shell, path);
    return /^[^\n]{0,80}\0/.test(text) ? complain(shell, NOT_EXECUTABLE_STATUS, RUNS_BINARY, path) : text;
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    return cannotRun(shell, path, error);
  }
}
