import { ShellError } from '../../dialect/errors';
import { BAD_TRAP, TRAP_USAGE } from '../../dialect/wording/execution';
import { fail } from '../../run/failure';
import { numberOfSignal } from '../../run/signal-numbers';
import { statementText } from '../../run/statement-text';
import { parserHost } from '../../run/text';
import { setTrap } from '../../run/traps';
import { print, warn } from '../../state/io';
import type { Trap } from '../../state/process';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseScript } from '../../syntax/check';
import { parseAll } from '../../syntax/parser';
import { printFunction } from '../../syntax/print';
import { quote } from '../../syntax/quote';
import { parseFlags } from '../flags';
import { listSignals, signalNamed, spelled } from './signals';

const CONDITIONS = ['DEBUG', 'ERR', 'RETURN', 'KEYBD'];

function conditionNamed(shell: Shell, text: string): string | undefined {
  const upper = text.toUpperCase();
  if ((upper === 'ZERR' || upper === 'SIGZERR') && shell.rules.trapFunctions) return 'ERR';
  if (!CONDITIONS.includes(upper)) return signalNamed(shell, text);
  if (upper !== text && shell.rules.signalNames === 'upper') return undefined;
  if (upper === 'KEYBD') return shell.rules.keyboardTrap ? upper : undefined;
  return (upper === 'RETURN' ? shell.rules.returnTrap : shell.rules.errorAndDebugTraps) ? upper : undefined;
}

function shownTraps(shell: Shell): [string, Trap][] {
  const { traps, parentTraps, parent, pipedOutput, isJob } = shell.process;
  if (!parent?.traps.size && !parentTraps?.size) return [...traps];
  const listing = shell.rules.inheritedTrapListing;
  const isForked = pipedOutput !== undefined || isJob;
  if (listing === 'ignored' || listing === 'parent' || (listing === 'unforked' && !isForked)) {
    return [...((listing !== 'ignored' && parentTraps?.size && parentTraps) || traps)];
  }
  if (listing === 'stage' && pipedOutput && parentTraps) return [...parentTraps].filter(([name]) => name !== 'EXIT');
  return [...traps].filter(([name, trap]) => trap.definition || trap !== parent?.traps.get(name));
}

function visibleTraps(shell: Shell): [string, Trap][] {
  const order = (name: string): number =>
    name === 'EXIT' ? 0 : numberOfSignal(shell, name) || 1000 + CONDITIONS.indexOf(name);
  return shownTraps(shell)
    .filter(([, { isImplicit }]) => !isImplicit)
    .sort(([a], [b]) => order(a) - order(b));
}

/** zsh keeps an action parsed, and prints it in its own layout. */
function reprinted(shell: Shell, text: string): string {
  const { list: parsed, error } = parseScript(text, shell.dialect);
  if (error) return text;
  return parsed.statements
    .map((each) => statementText(each, shell.options.rules) + (each.mode === 'foreground' ? '' : ' &'))
    .join('\n');
}

function list(shell: Shell, traps: [string, Trap][]): void {
  const style = shell.rules.trapListing;
  const isSignal = (name: string): boolean => !CONDITIONS.includes(name);
  const ordered =
    style === 'ksh'
      ? [...traps.filter(([name]) => isSignal(name)).reverse(), ...traps.filter(([name]) => !isSignal(name))]
      : traps;
  for (const [name, { action, definition, spelling }] of ordered) {
    const prefix = style === 'bash' && numberOfSignal(shell, name) > 0 && !shell.options.has('posix') ? 'SIG' : '';
    if (!definition)
      print(
        shell,
        `trap -- ${quote(style === 'zsh' ? reprinted(shell, action) : action, QUOTING[style])} ${prefix}${spelling ?? spelled(shell, name)}\n`,
      );
    else if (shell.functions.has(action))
      print(shell, `${printFunction(action, definition.definition, shell.rules)}\n`);
  }
}

const QUOTING = { dash: 'sh', bash: 'single', ksh: 'ksh', zsh: 'zsh' } as const;

/** Calls `act` for each name that is a signal or condition, and complains of the others. */
function forEachCondition(shell: Shell, names: string[], act: (condition: string, spelling: string) => void): number {
  let status = 0;
  for (const name of names) {
    const condition = conditionNamed(shell, name);
    if (condition) {
      act(condition, name);
      continue;
    }
    warn(shell, BAD_TRAP, name);
    status = 1;
    if (name !== names.at(-1) && shell.rules.badTrapNameStops) break;
  }
  return status;
}

function show(shell: Shell, names: string[]): number {
  const traps = visibleTraps(shell);
  if (names.length === 0) list(shell, traps);
  return forEachCondition(shell, names, (condition) => {
    const chosen = traps.filter(([name]) => name === condition);
    if (chosen.length === 0 && shell.options.has('posix') && shell.rules.trapListing === 'bash')
      print(shell, `trap -- - ${condition}\n`);
    if (shell.rules.trapListing !== 'ksh') list(shell, chosen);
    else for (const [, { action }] of chosen) print(shell, `${action}\n`);
  });
}

function parses(shell: Shell, text: string): boolean {
  try {
    parseAll({ kind: 'trap', name: '', text, origin: shell.at }, parserHost(shell));
    return true;
  } catch (error) {
    fail(shell, error, 'fail');
    return false;
  }
}

function change(shell: Shell, condition: string, trap: Trap | undefined): void {
  const previous = shell.process.traps.get(condition);
  if (previous?.definition) shell.functions.delete(previous.action);
  // A job starts with these ignored, and a shell cannot trap what it was started without.
  if (previous?.isImplicit && !shell.rules.jobCanTrapInterrupt) return;
  setTrap(shell, condition, trap);
  if (trap && !previous && condition === 'DEBUG' && shell.rules.debugTrapTiming === 'after') {
    shell.process.pendingSignals.push(condition);
    shell.needsAttention = true;
  }
}

function run(shell: Shell, call: BuiltinCall): number {
  const hasFlags = /^-./.test(call.args[0] ?? '');
  const options = hasFlags ? shell.rules.trapOptions : 'none';
  const letters = options === 'lp' || options === 'p' ? options : '';
  const flags = parseFlags(shell, call, { letters, lenient: options === 'words', keepsDash: true });
  const { operands } = flags;
  if (flags.has('l')) {
    print(shell, listSignals(shell));
    return 0;
  }
  if (flags.has('p') || operands.length === 0) return show(shell, operands);
  // A number cannot be an action, and a lone name has none, so both mean to reset.
  const isNumber = /^\d+$/.test(operands[0]);
  const isReset =
    conditionNamed(shell, operands[0]) === undefined
      ? isNumber && shell.rules.anyNumberResetsTraps
      : isNumber || (operands.length === 1 && shell.rules.loneSignalResetsTrap);
  if (operands.length === 1 && operands[0] === '-' && shell.rules.loneDashResetsAllTraps) {
    return forEachCondition(shell, [...shell.process.traps.keys()], (condition) => change(shell, condition, undefined));
  }
  if (!isReset && operands.length === 1) {
    const status = shell.rules.trapWithoutSignal;
    if (status === 0) return 0;
    throw new ShellError('builtin', TRAP_USAGE, [], {
      status,
      effect: shell.rules.trapUsageErrorIsFatal ? undefined : 'fail',
    });
  }
  const action = isReset || operands[0] === '-' ? undefined : { action: operands[0], setAt: shell.at };
  if (action && shell.rules.trapParsesAtOnce && !parses(shell, action.action)) return 1;
  return forEachCondition(shell, isReset ? operands : operands.slice(1), (condition, spelling) =>
    change(shell, condition, action && spelling.endsWith('ZERR') ? { ...action, spelling: 'ZERR' } : action),
  );
}

export const trap: Builtin = { name: 'trap', special: true, run };
