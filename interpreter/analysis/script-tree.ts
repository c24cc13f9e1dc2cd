// The script's syntax, for what a trace cannot tell: text that did not run, and what stands around a command.
import { DEFAULT_LIMITS, LimitError, UnsupportedError } from '../base/limits';
import type { Dialect } from '../dialect/dialects';
import { ShellError } from '../dialect/errors';
import { Options } from '../dialect/options';
import { Parser } from '../syntax/parser';
import type { CaseItem, Command, Condition, List, Pipeline, Redirect, Statement } from '../syntax/tree';
import type { Assignment, ParameterFlag, WordPart } from '../syntax/word-tree';
import type { Range } from './edit';

type Tagged<Type, T> = { type: Type; node: T };

export type ScriptNode =
  | Tagged<'command', Command>
  | Tagged<'condition', Condition>
  | Tagged<'part', WordPart>
  | Tagged<'redirect', Redirect>
  | Tagged<'assignment', Assignment>
  | Tagged<'flag', ParameterFlag>
  | Tagged<'item', CaseItem>
  | Tagged<'pipeline', Pipeline>
  | Tagged<'statement', Statement>;

export interface ScriptTree {
  /** Outer nodes come before those inside them. */
  nodes: ScriptNode[];
  /** How far the text could be read. */
  end: number;
}

/** Each type of node has a property that no earlier type here has. */
const TELLING_PROPERTIES = [
  ['redirects', 'command'],
  ['target', 'redirect'],
  ['terminator', 'item'],
  ['negated', 'pipeline'],
  ['first', 'statement'],
  ['letter', 'flag'],
  ['operand', 'condition'],
  ['left', 'condition'],
  ['kind', 'part'],
  ['name', 'assignment'],
] as const;

function gather(value: unknown, nodes: ScriptNode[]): void {
  if (typeof value !== 'object' || value === null || 'source' in value) return;
  const type = 'span' in value ? TELLING_PROPERTIES.find(([property]) => property in value)?.[1] : undefined;
  if (type) nodes.push({ type, node: value } as ScriptNode);
  for (const inner of Object.values(value)) gather(inner, nodes);
}

export function readScript(text: string, dialect: Dialect): ScriptTree {
  // A script may turn extended patterns on before it uses them.
  const options = Options.initial(dialect).with('extglob', true);
  const host = { rules: options.rules, options, dialect, limits: DEFAULT_LIMITS, alias: () => undefined };
  const source = { kind: 'script' as const, name: '', text };
  const parser = new Parser(source, host);
  const nodes: ScriptNode[] = [];
  let end = 0;
  try {
    for (let line: List | undefined; (line = parser.next()); end = parser.offset) gather(line, nodes);
    end = text.length;
  } catch (error) {
    if (![ShellError, LimitError, UnsupportedError].some((known) => error instanceof known)) throw error;
  }
  return { nodes: nodes.filter(({ node }) => node.span.source === source), end };
}

/** The text whose status the script looks at: conditions, what follows `!`, and all but the last of `a && b || c`. */
export function testedRanges({ nodes }: ScriptTree): Range[] {
  return nodes.flatMap(({ type, node }): Range[] => {
    if (type === 'pipeline') return node.negated ? [node.span] : [];
    if (type === 'statement')
      return [node.first, ...node.rest.map(({ pipeline }) => pipeline)].slice(0, -1).map(({ span }) => span);
    if (type !== 'command') return [];
    if (node.kind === 'if') return node.branches.map(({ condition }) => condition.span);
    return node.kind === 'while' ? [node.condition.span] : [];
  });
}
