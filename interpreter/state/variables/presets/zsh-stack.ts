// zsh's views of what is running inside what.
import type { Span } from '../../../base/span';
import type { Frame, Shell } from '../../shell';
import { Attribute } from '../variable';
import { HIDDEN, list, type Preset } from './preset';

/** A function, a sourced file, or other code that runs inside a command. */
interface Level {
  context: string;
  name: string;
  calledAt: Span;
  /** The frame in which it was called. */
  caller: Frame | undefined;
  frame?: Frame;
}

/** Inside a function, zsh counts lines from its start. */
export function lineIn(frame: Frame | undefined, line: number): number {
  return line - (frame?.firstLine ?? 0);
}

/** Innermost first. */
function levelsOf(shell: Shell): Level[] {
  const levels: Level[] = [];
  for (let { frame, nesting } = shell; ; frame = frame.caller) {
    for (; nesting && nesting.frame === frame; nesting = nesting.outer)
      levels.push({ context: nesting.kind, name: '(eval)', calledAt: nesting.calledAt, caller: frame });
    if (!frame) return levels;
    const { kind, name, calledAt, caller } = frame;
    levels.push({ context: kind === 'function' ? 'shfunc' : 'file', name, calledAt, caller, frame });
  }
}

/** The line in a file that a place inside `eval` stands for. */
function fileLine({ line, source }: Span): number {
  return source.origin && source.kind !== 'file' ? fileLine(source.origin) + line - 1 : line;
}

function stack(describe: (level: Level, outer: Level | undefined, shell: Shell) => string): Preset {
  return {
    attributes: Attribute.readonly | HIDDEN,
    get(shell) {
      const countsEval = shell.options.has('evallineno');
      const calls = levelsOf(shell).filter(({ frame, context }) => frame || (context === 'eval' && countsEval));
      return list(calls.map((level, index) => describe(level, calls[index + 1], shell)));
    },
  };
}

function placeOfCall({ caller, calledAt }: Level, shell: Shell): string {
  return `${caller?.file ?? shell.scriptName}:${fileLine(calledAt)}`;
}

function contexts(shell: Shell): string[] {
  const inner = levelsOf(shell).map(({ context }) => context);
  return [shell.input === 'command' ? 'cmdarg' : 'toplevel', ...inner.reverse()];
}

export function stackPresets(): Record<string, Preset> {
  const tied = (partner: string): Preset => ({
    attributes: Attribute.readonly,
    details: { tie: { partner, separator: ':' } },
  });
  return {
    funcstack: stack(({ name }) => name),
    functrace: stack(
      ({ calledAt }, outer, shell) => `${outer?.name ?? shell.scriptName}:${lineIn(outer?.frame, calledAt.line)}`,
    ),
    funcfiletrace: stack((level, _, shell) => placeOfCall(level, shell)),
    funcsourcetrace: stack((level, _, shell) =>
      level.frame ? `${level.frame.file}:${level.frame.firstLine}` : placeOfCall(level, shell),
    ),
    zsh_eval_context: { ...tied('ZSH_EVAL_CONTEXT'), get: (shell) => list(contexts(shell)) },
    ZSH_EVAL_CONTEXT: { ...tied('zsh_eval_context'), get: (shell) => contexts(shell).join(':') },
  };
}
