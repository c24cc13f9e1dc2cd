// The script's syntax, for what a trace cannot tell: text that did not run, and what stands around a command.
import type { Dialect } from '../dialect/dialects';
import { parseScript } from '../syntax/check';
import type { Command, List, Pipeline, Redirect, Statement } from '../syntax/tree';
import { walk } from '../syntax/walk';
import type { Assignment, WordPart } from '../syntax/word-tree';
import type { Range } from './edit';

export type ScriptNode =
  | { type: 'statement'; node: Statement }
  | { type: 'pipeline'; node: Pipeline }
  | { type: 'command'; node: Command }
  | { type: 'redirect'; node: Redirect }
  | { type: 'assignment'; node: Assignment }
  | { type: 'part'; node: WordPart };

/** The nodes that hold an offset, innermost first. Undefined if this dialect cannot read that far. */
export function nodesAt(script: string, offset: number, dialect: Dialect): ScriptNode[] | undefined {
  const { list, error } = parseScript(script, dialect);
  const nodes: ScriptNode[] = [];
  const add = (found: ScriptNode): void => {
    const { source, start, end } = found.node.span;
    if (source === list.span.source && start <= offset && offset < end) nodes.unshift(found);
  };
  walk(list, {
    statement: (node) => add({ type: 'statement', node }),
    pipeline: (node) => add({ type: 'pipeline', node }),
    command: (node) => add({ type: 'command', node }),
    redirect: (node) => add({ type: 'redirect', node }),
    assignment: (node) => add({ type: 'assignment', node }),
    part: (node) => add({ type: 'part', node }),
  });
  return error && nodes.length === 0 ? undefined : nodes;
}

/** The text whose status the script looks at: conditions, what follows `!`, and all but the last of `a && b || c`. */
export function testedRanges(list: List): Range[] {
  const ranges: Range[] = [];
  walk(list, {
    statement({ first, rest }) {
      if (rest.length > 0) ranges.push(first.span, ...rest.slice(0, -1).map(({ pipeline }) => pipeline.span));
    },
    pipeline({ negated, span }) {
      if (negated) ranges.push(span);
    },
    command(command) {
      if (command.kind === 'if') ranges.push(...command.branches.map(({ condition }) => condition.span));
      if (command.kind === 'while') ranges.push(command.condition.span);
    },
  });
  return ranges;
}
