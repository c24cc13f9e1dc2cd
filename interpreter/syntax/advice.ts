// The warnings of `ksh -n`.
import { textOf, type Span } from '../base/span';
import type { Scanner } from './scanner';
import type { Condition, List } from './tree';
import { walk } from './walk';
import type { Word } from './word-tree';

type Advise = (span: Span, message: string) => void;

const COMPARISONS: Readonly<Record<string, string | undefined>> = {
  '-eq': '==',
  '-ne': '!=',
  '-lt': '<',
  '-le': '<=',
  '-gt': '>',
  '-ge': '>=',
};

function adviseOnCondition(condition: Condition, advise: Advise): void {
  if (condition.kind === 'and' || condition.kind === 'or') {
    adviseOnCondition(condition.left, advise);
    adviseOnCondition(condition.right, advise);
  } else if (condition.kind === 'not' || condition.kind === 'parenthesised') {
    adviseOnCondition(condition.operand, advise);
  } else if (condition.kind === 'unary' && condition.operator === '-a') {
    advise(condition.span, '-a obsolete, use -e');
  } else if (condition.kind === 'binary') {
    const { operator, span } = condition;
    const symbol = COMPARISONS[operator];
    if (symbol) advise(span, `[[ ... ${operator} ... ]] obsolete, use ((... ${symbol} ...))`);
    else if (operator === '=') advise(span, "'=' obsolete, use '=='");
  }
}

function adviseOnArithmetic({ span, parts }: Word, advise: Advise): void {
  const name = parts.find((part) => part.kind === 'parameter' && !part.braced && /^[A-Za-z_]/.test(part.name));
  if (!name) return;
  const problem = `using '$' as in '${textOf(name.span)}' is slower and can introduce rounding errors`;
  advise(span, `in '((${textOf(span)}))', ${problem}`);
}

export function giveAdvice(scanner: Scanner, list: List): void {
  const advise: Advise = (span, message) => {
    if (scanner.ask('checkGivesAdvice', span)) scanner.host.warn?.('warning: {0}', [message], span.line);
  };
  walk(list, {
    command(command) {
      if (command.kind === 'condition') adviseOnCondition(command.condition, advise);
      else if (command.kind === 'arithmetic') adviseOnArithmetic(command.expression, advise);
      else if (command.kind === 'arithmetic-for')
        for (const part of [command.start, command.condition, command.step]) adviseOnArithmetic(part, advise);
    },
    assignment({ span, name, value }) {
      const [only, other] = value.kind === 'scalar' ? value.word.parts : [];
      if (only?.kind === 'arithmetic' && !other)
        advise(span, `${textOf(span)} is slower than ((${name}=${textOf(only.expression.span)}))`);
    },
    part(part) {
      if (part.kind === 'command' && part.style === 'backquote') advise(part.span, '`...` obsolete, use $(...)');
      else if (part.kind === 'parameter' && !part.braced && part.span.source.text[part.span.end] === '[')
        advise(part.span, 'use braces to avoid ambiguities with $id[...]');
    },
  });
}
