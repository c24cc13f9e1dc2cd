// Expansions that change variables, which matters where a real shell would have forked before it made them.
import { textOf } from '../base/span';
import type { Task } from '../base/task';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Command, SimpleCommand } from '../syntax/tree';
import type { Word } from '../syntax/word-tree';
import type { Runner } from './runner';
import { statusOfExit } from './status';
import { fork, runInForeground } from './subshell';

const ASSIGNS = /\+\+|--|[^=!<>]=(?!=)|<<=|>>=/;

function wordMayAssign({ parts }: Pick<Word, 'parts'>): boolean {
  return parts.some((part) =>
    part.kind === 'double'
      ? wordMayAssign(part)
      : (part.kind === 'arithmetic' || part.kind === 'parameter') && ASSIGNS.test(textOf(part.span)),
  );
}

export function redirectionsMayAssign({ redirects }: Command): boolean {
  return redirects.some(
    ({ variable, document, target }) => variable !== undefined || wordMayAssign(document?.body ?? target),
  );
}

export function valuesMayAssign({ assignments }: SimpleCommand): boolean {
  return assignments.some(({ value }) => value.kind === 'scalar' && wordMayAssign(value.word));
}

/** Runs a command in a subshell, so that what its expansions assign is lost. */
export function* runApart(shell: Shell, command: Command, run: Runner): Task<Outcome> {
  const child = fork(shell, 'parentheses', command.span);
  child.process.pipedInput = shell.process.pipedInput;
  child.process.pipedOutput = shell.process.pipedOutput;
  return statusOfExit(shell, yield* runInForeground(shell, child, run));
}
