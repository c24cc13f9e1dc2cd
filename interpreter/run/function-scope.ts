import type { MaybeTask } from '../base/task';
import type { Options } from '../dialect/options';
import { JUMP_LEAVES_FUNCTION } from '../dialect/wording/execution';
import { warn } from '../state/io';
import type { Jump, Outcome } from '../state/outcome';
import { Positional } from '../state/positional';
import type { Frame, Shell, ShellFunction } from '../state/shell';
import { Slot } from '../state/slot';
import { enterOptions, leaveOptions } from './function-options';
import { TrapScope } from './function-traps';

/** The sticky options of the function that is running. */
export const EMULATION = new Slot<ShellFunction['stickyOptions']>(undefined);

function trapSeesLocals(shell: Shell, { kind, isError, isExplicit }: Jump): boolean {
  if (kind !== 'exit' || isError || !shell.process.traps.has('EXIT')) return false;
  const when = shell.rules.exitTrapSeesLocals;
  return when === 'always' || (when === 'after-exit' && isExplicit === true);
}

/** All that a call changes in a shell, from entering the function until it is left. */
export class FunctionScope {
  readonly traps: TrapScope;
  private readonly frame: Frame;
  private readonly isIsolated: boolean;
  private readonly switchesEmulation: boolean;
  private readonly ownsOptions: boolean;
  private readonly positional: Positional;
  private readonly loopDepth: number;
  private readonly outerLoops: number;
  private readonly builtinName: string | undefined;
  private readonly exemption: Shell['exemption'];
  private readonly options: Options;
  private readonly emulation: ShellFunction['stickyOptions'];

  constructor(
    private readonly shell: Shell,
    called: ShellFunction,
    args: readonly string[],
  ) {
    const { name, definition, stickyOptions } = called;
    const { keyword, span } = definition;
    const { options, frame: caller } = shell;
    const file = span.source.kind === 'file' ? span.source.name : shell.scriptName;
    this.frame = { kind: 'function', name, file, keyword, calledAt: shell.at, firstLine: span.line, caller, args };
    this.isIsolated = keyword && shell.rules.keywordFunctionsAreIsolated;
    this.traps = new TrapScope(shell, called, this.isIsolated);
    this.positional = shell.positional;
    this.loopDepth = shell.loopDepth;
    this.outerLoops = shell.outerLoops;
    this.builtinName = shell.builtinName;
    this.exemption = shell.exemption;
    this.options = options;
    this.emulation = shell.recall(EMULATION);
    this.switchesEmulation = stickyOptions !== this.emulation;

    shell.frame = this.frame;
    shell.functionDepth++;
    shell.callDepth++;
    shell.positional = new Positional(args);
    shell.builtinName = undefined;
    shell.outerLoops += shell.loopDepth;
    shell.loopDepth = 0;
    if (called.traced || options.xtrace || (this.isIsolated && options.errexit))
      enterOptions(shell, called, caller, this.isIsolated);
    if (this.switchesEmulation) {
      if (stickyOptions) shell.setOptions(stickyOptions.applyTo(shell.options));
      shell.remember(EMULATION, stickyOptions);
    }
    this.ownsOptions = this.isIsolated || (this.switchesEmulation && stickyOptions !== undefined);
    // zsh's ERR_RETURN applies afresh inside each function.
    if (this.exemption && options.has('errreturn')) shell.exemption = undefined;
    shell.variables.enterFunction(this.frame);
  }

  /** The body's outcome, less the jumps that end at the function. */
  absorb(outcome: Outcome): Outcome {
    const endsHere = typeof outcome === 'object' && (outcome.kind === 'return' || (this.isIsolated && outcome.isError));
    return endsHere ? outcome.status : outcome;
  }

  /** Without an outcome, the body was ended by a thrown error. */
  leave(outcome?: Outcome): void {
    const { shell } = this;
    const keepsLocals = typeof outcome === 'object' && trapSeesLocals(shell, outcome);
    if (!keepsLocals) shell.variables.leaveFunction();
    shell.functionDepth--;
    shell.callDepth--;
    shell.frame = this.frame.caller;
    if (!keepsLocals || !shell.rules.exitTrapSeesArguments) shell.positional = this.positional;
    shell.loopDepth = this.loopDepth;
    shell.outerLoops = this.outerLoops;
    shell.at = this.frame.calledAt;
    shell.builtinName = this.builtinName;
    shell.exemption = this.exemption;
    if (this.switchesEmulation) shell.remember(EMULATION, this.emulation);
  }

  /** After `leave`: puts back the options that were the function's own, and gives what the caller sees. */
  conclude(outcome: Outcome): MaybeTask<Outcome> {
    const { shell, traps } = this;
    const innerOptions = shell.options;
    if (innerOptions !== this.options) leaveOptions(shell, this.options, this.ownsOptions);
    if (typeof outcome === 'object' && outcome.levels && shell.options.has('localloops')) {
      if (outcome.kind === 'continue') warn(shell, JUMP_LEAVES_FUNCTION, 'continue');
      warn(shell, JUMP_LEAVES_FUNCTION, 'break');
      outcome = outcome.status;
    }
    return traps.mayHaveChanged ? traps.afterReturn(outcome, this.frame, innerOptions) : outcome;
  }
}
