import type { Command, Condition, List, Pipeline, Redirect, Statement } from './tree';
import type { AssignedValue, Assignment, ParameterOperator, Word, WordPart } from './word-tree';

/** Each is called before what is inside the node. Returning false skips the inside. */
export interface Visitor {
  statement?(statement: Statement): boolean | void;
  pipeline?(pipeline: Pipeline): boolean | void;
  command?(command: Command): boolean | void;
  redirect?(redirect: Redirect): boolean | void;
  assignment?(assignment: Assignment): boolean | void;
  /** Also the words inside other words, such as the default of `${a:-b}`. */
  word?(word: Word): boolean | void;
  part?(part: WordPart): boolean | void;
}

/** Visits everything in a list, the commands inside substitutions included. */
export function walk(list: List, visitor: Visitor): void {
  for (const statement of list.statements) {
    if (visitor.statement?.(statement) === false) continue;
    walkPipeline(statement.first, visitor);
    for (const { pipeline } of statement.rest) walkPipeline(pipeline, visitor);
  }
}

function walkPipeline(pipeline: Pipeline, visitor: Visitor): void {
  if (visitor.pipeline?.(pipeline) === false) return;
  for (const command of pipeline.commands) walkCommand(command, visitor);
}

function walkCommand(command: Command, visitor: Visitor): void {
  if (visitor.command?.(command) === false) return;
  if (command.kind === 'simple') for (const assignment of command.assignments) walkAssignment(assignment, visitor);
  for (const word of wordsOf(command)) walkWord(word, visitor);
  if (command.kind === 'case') {
    for (const { patterns, body } of command.items) {
      for (const pattern of patterns) walkWord(pattern, visitor);
      walk(body, visitor);
    }
  } else if (command.kind === 'function') walkCommand(command.body, visitor);
  else if (command.kind === 'coproc') walkPipeline(command.body, visitor);
  else for (const list of listsOf(command)) walk(list, visitor);
  for (const redirect of command.redirects) {
    if (visitor.redirect?.(redirect) !== false) walkWord(redirect.document?.body ?? redirect.target, visitor);
  }
}

function wordsOf(command: Command): Word[] {
  switch (command.kind) {
    case 'simple':
    case 'for':
    case 'select':
      return command.words ?? [];
    case 'arithmetic-for':
      return [command.start, command.condition, command.step];
    case 'repeat':
      return [command.count];
    case 'case':
      return [command.subject];
    case 'arithmetic':
      return [command.expression];
    case 'condition':
      return operandsOf(command.condition);
    case 'function':
      return [...command.names, ...command.args];
    default:
      return [];
  }
}

function listsOf(command: Command): List[] {
  switch (command.kind) {
    case 'group':
    case 'subshell':
      return command.always ? [command.body, command.always] : [command.body];
    case 'if':
      return command.branches.flatMap(({ condition, body }) => [condition, body]).concat(command.otherwise ?? []);
    case 'while':
      return [command.condition, command.body];
    case 'for':
    case 'select':
    case 'arithmetic-for':
    case 'repeat':
      return [command.body];
    default:
      return [];
  }
}

function operandsOf(condition: Condition): Word[] {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return operandsOf(condition.left).concat(operandsOf(condition.right));
    case 'not':
    case 'parenthesised':
      return operandsOf(condition.operand);
    case 'binary':
      return [condition.left, condition.right];
    default:
      return [condition.operand];
  }
}

function walkAssignment(assignment: Assignment, visitor: Visitor): void {
  if (visitor.assignment?.(assignment) === false) return;
  for (const subscript of assignment.subscripts) walkWord(subscript, visitor);
  walkValue(assignment.value, visitor);
}

function walkValue(value: AssignedValue, visitor: Visitor): void {
  if (value.kind === 'scalar') return walkWord(value.word, visitor);
  if (value.kind === 'compound') return walk(value.body, visitor);
  for (const element of value.elements) {
    if (element.key) walkWord(element.key, visitor);
    walkValue(element.value, visitor);
  }
}

function walkWord(word: Word, visitor: Visitor): void {
  if (visitor.word?.(word) === false) return;
  if (word.assignment) walkAssignment(word.assignment, visitor);
  else for (const part of word.parts) walkPart(part, visitor);
}

function walkPart(part: WordPart, visitor: Visitor): void {
  if (visitor.part?.(part) === false) return;
  switch (part.kind) {
    case 'double':
      return part.parts.forEach((inner) => walkPart(inner, visitor));
    case 'arithmetic':
      return walkWord(part.expression, visitor);
    case 'command':
    case 'process':
      return typeof part.body === 'string' ? undefined : walk(part.body, visitor);
    case 'parameter':
      if (part.inner) walkPart(part.inner, visitor);
      for (const word of [...part.subscripts, ...operatorWords(part.operator)]) if (word) walkWord(word, visitor);
  }
}

function operatorWords(operator: ParameterOperator | undefined): (Word | undefined)[] {
  if (operator?.kind === 'default') return [operator.word];
  if (operator?.kind === 'slice') return [operator.offset, operator.length];
  if (operator?.kind === 'replace') return [operator.pattern, operator.replacement];
  return operator && 'pattern' in operator ? [operator.pattern] : [];
}
