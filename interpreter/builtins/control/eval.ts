// eval, . and source, and caller, which tells where such a call came from.
import { SystemError } from '../../base/system';
import { settle, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import {
  BAD_CALLER_NUMBER,
  CANNOT_OPEN,
  CANNOT_SOURCE,
  NO_FILE_TO_SOURCE,
  NUL_IN_SCRIPT,
} from '../../dialect/wording/execution';
import { compiler } from '../../run/compile';
import { candidatesOnPath } from '../../run/lookup';
import { readFile } from '../../run/open-file';
import { checkUnrestricted } from '../../run/restricted';
import { contained, runNested, runSource } from '../../run/text';
import { jumpOfTrap } from '../../run/traps';
import { xtraceLine } from '../../run/xtrace';
import { print } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import { Positional } from '../../state/positional';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseFlags, usageError } from '../flags';

function operandsOf(shell: Shell, call: BuiltinCall): string[] {
  if (!call.args[0]?.startsWith('-') || !shell.rules.evalTakesOptions) return call.args;
  return parseFlags(shell, call, { letters: '', lenient: !shell.rules.evalRejectsOptions }).operands;
}

function* evaluate(shell: Shell, call: BuiltinCall): Task<Outcome> {
  const text = operandsOf(shell, call).join(' ');
  const { nesting } = shell;
  shell.nest('eval');
  try {
    return contained(shell, yield* shell.world.evaluator.runText(shell, text));
  } finally {
    shell.nesting = nesting;
  }
}

function isFile(shell: Shell, path: string): boolean {
  return (shell.system.stat(shell.resolve(path))?.type ?? 'directory') !== 'directory';
}

function locate(shell: Shell, name: string, builtin: string): string | undefined {
  if (shell.options.has('pathdirs') && /^(?!\.{0,2}\/).*\//.test(name) && !isFile(shell, name))
    return candidatesOnPath(shell, name).find((path) => isFile(shell, path));
  if (name.includes('/') || shell.rules.sourceSearchesCurrentFolder === 'only') return name;
  const onPath = candidatesOnPath(shell, name).find((path) => isFile(shell, path));
  const here = isFile(shell, name) ? shell.rules.sourceSearchesCurrentFolder : 'never';
  if (here === 'source' && builtin === 'source') return name;
  return onPath ?? (here === 'last' ? name : undefined);
}

function withoutNul(shell: Shell, text: string): string {
  const handling = text.includes('\0') ? shell.rules.nulInScript : 'kept';
  if (handling === 'error') throw new ShellError('syntax', NUL_IN_SCRIPT, [], { effect: 'fail' });
  return handling === 'kept' ? text : text.replaceAll('\0', '');
}

function* load(shell: Shell, name: string, path: string | undefined): Task<string> {
  const missing = (reason: string): ShellError =>
    new ShellError('builtin', path ? CANNOT_OPEN : CANNOT_SOURCE, [name, reason], {
      status: shell.rules.missingSourceStatus,
    });
  if (path === undefined) throw missing('No such file or directory');
  try {
    return withoutNul(shell, yield* readFile(shell, path));
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    if (error.code === 'EISDIR' && !shell.rules.sourceOfNothingFails) return '';
    throw missing(error.message);
  }
}

function* source(shell: Shell, call: BuiltinCall): Task<Outcome> {
  const [name, ...args] = call.args[0] === '--' ? call.args.slice(1) : operandsOf(shell, call);
  if (name === undefined) {
    const status = shell.rules.bareSourceStatus;
    if (status === 0) return 0;
    throw new ShellError('builtin', NO_FILE_TO_SOURCE, [], { status });
  }
  if (name.includes('/') && shell.options.has('restricted') && shell.rules.restrictsSource)
    checkUnrestricted(shell, name);
  const called = shell.functions.get(name);
  const body = called?.definition.keyword && shell.rules.sourceRunsFunctions ? called.definition.body : undefined;
  const path = body ? name : locate(shell, name, call.name);
  const text = body ? '' : yield* load(shell, name, path);
  const file = path ?? name;
  const { frame, positional, at, exemption, loopDepth } = shell;
  if (exemption && shell.options.errexit && !shell.rules.errexitExemptionReachesText) shell.exemption = undefined;
  if (loopDepth > 0 && /break|continue/.test(text) && !shell.rules.sourceSeesLoop) shell.loopDepth = 0;
  const given = args.length > 0 && shell.rules.sourceTakesArguments ? new Positional(args) : undefined;
  if (given) shell.positional = given;
  const debugTrap = shell.process.traps.get('DEBUG');
  const withholds = debugTrap !== undefined && !shell.rules.sourceInheritsDebugTrap;
  if (withholds) shell.process.setTrap('DEBUG', undefined);
  shell.frame = { kind: 'source', name: file, file, args, keyword: false, calledAt: at, firstLine: 0, caller: frame };
  let outcome: Outcome;
  try {
    if (shell.options.has('sourcetrace')) {
      shell.at = { ...at, line: 1 };
      yield* xtraceLine(shell, '<sourcetrace>');
      shell.at = at;
    }
    const task = body
      ? settle(shell.world.evaluator.runCommand(shell, body))
      : runSource(shell, { kind: 'file', name: file, text, origin: at }, compiler.list, {
          whole: shell.rules.sourceParsesWholeFile,
        });
    const ending = yield* runNested(shell, task);
    outcome = contained(shell, ending);
    // zsh tells a file that failed from one that is missing.
    if (outcome !== ending && shell.rules.failedSourceIs126) outcome = 126;
  } finally {
    Object.assign(shell, { frame, exemption, loopDepth });
    if (withholds && !shell.process.traps.has('DEBUG')) shell.process.setTrap('DEBUG', debugTrap);
    const keepsNew =
      given &&
      shell.positional !== given &&
      !shell.positional.isShiftOf(given) &&
      shell.functionDepth === 0 &&
      shell.rules.sourceKeepsSetArguments;
    if (given && !keepsNew) shell.positional = positional;
  }
  if (typeof outcome === 'object' && outcome.kind !== 'return') return outcome;
  return (yield* jumpOfTrap(shell, 'RETURN')) ?? (typeof outcome === 'object' ? outcome.status : outcome);
}

function caller(shell: Shell, { args }: BuiltinCall): number {
  if (args.length > 0 && !/^\d+$/.test(args[0])) throw usageError(shell, 'caller', BAD_CALLER_NUMBER, [args[0]]);
  let { frame } = shell;
  for (let depth = Number(args[0] ?? 0); depth > 0 && frame; depth--) frame = frame.caller;
  if (!frame) {
    if (args.length > 0 || shell.input !== 'file') return 1;
    print(shell, '0 NULL\n');
    return 0;
  }
  const outer = frame.caller;
  const name = !outer ? 'main' : outer.kind === 'source' ? 'source' : outer.name;
  print(shell, `${frame.calledAt.line} ${args.length > 0 ? `${name} ` : ''}${outer?.file ?? shell.scriptName}\n`);
  return 0;
}

export const evalBuiltins: Builtin[] = [
  { name: 'eval', special: true, run: evaluate },
  { name: '.', special: true, run: source },
  { name: 'source', rule: 'sourceBuiltin', run: source },
  { name: 'caller', rule: 'callerBuiltin', run: caller },
];
