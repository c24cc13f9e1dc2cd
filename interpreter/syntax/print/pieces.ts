import { textOf } from '../../base/span';
import type { Condition, Redirect } from '../tree';
import type { AssignedValue, Assignment, Word } from '../word-tree';

// What bash and zsh print alike.

/** As it was written, without line continuations. */
export function wordText(word: Word): string {
  if (word.assignment) return assignmentText(word.assignment);
  const [only] = word.parts;
  if (word.parts.length === 1 && only.kind === 'literal') return only.text;
  const text = textOf(word.span);
  return text.includes('\\\n') ? text.replace(/'[^']*'|\\[^]/g, (piece) => (piece === '\\\n' ? '' : piece)) : text;
}

export function assignmentText({ name, subscripts, member = '', append, value }: Assignment, show = wordText): string {
  return `${name}${subscripts.map((key) => `[${wordText(key)}]`).join('')}${member}${append ? '+=' : '='}${valueText(value, show)}`;
}

function valueText(value: AssignedValue, show: typeof wordText): string {
  if (value.kind === 'scalar') return show(value.word);
  if (value.kind === 'compound') return `(${textOf(value.body.span)})`;
  return `(${value.elements.map(({ key, append, value }) => (key ? `[${wordText(key)}]${append ? '+=' : '='}` : '') + valueText(value, show)).join(' ')})`;
}

export function conditionText(condition: Condition, show = wordText): string {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return `${conditionText(condition.left, show)} ${condition.kind === 'and' ? '&&' : '||'} ${conditionText(condition.right, show)}`;
    case 'not':
      // Two in a row cancel out.
      return condition.operand.kind === 'not'
        ? conditionText(condition.operand.operand, show)
        : `! ${conditionText(condition.operand, show)}`;
    case 'parenthesised':
      return `( ${conditionText(condition.operand, show)} )`;
    case 'word':
      return `-n ${show(condition.operand)}`;
    case 'unary':
      return `${condition.operator} ${show(condition.operand)}`;
    case 'binary':
      return `${show(condition.left)} ${condition.operator} ${show(condition.right)}`;
  }
}

export function defaultDescriptor({ operator }: Redirect): number {
  return operator.startsWith('<') ? 0 : 1;
}

/** The number or `{name}` before the operator, unless it goes without saying. */
export function descriptorText(redirect: Redirect): string {
  if (redirect.variable !== undefined) return `{${redirect.variable}}`;
  return redirect.descriptor === undefined || redirect.descriptor === defaultDescriptor(redirect)
    ? ''
    : String(redirect.descriptor);
}

/** A here-document's lines, and its delimiter. */
export function documentText({ body, strip, delimiter }: NonNullable<Redirect['document']>): string {
  const text = textOf(body.span);
  return (strip === 'tabs' ? text.replace(/^\t+/gm, '') : text) + delimiter;
}
