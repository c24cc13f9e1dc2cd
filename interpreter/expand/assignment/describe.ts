import { textOf } from '../../base/span';
import type { ExpandedAssignment, ExpandedElement, ExpandedValue } from '../../state/expanded-assignment';

type Quote = (text: string) => string;

function describeElement({ key, append, value }: ExpandedElement, quote: Quote, padding: string): string {
  return (key === undefined ? '' : `[${quote(key)}]${append ? '+' : ''}=`) + describeValue(value, quote, padding);
}

export function describeValue(value: ExpandedValue, quote: Quote, padding: string): string {
  if (typeof value === 'string') return quote(value);
  if (value.kind === 'compound') return `(${textOf(value.body.span)})`;
  const elements = value.elements.map((element) => describeElement(element, quote, padding)).join(' ');
  return `(${padding}${elements}${elements && padding})`;
}

export function describeName({ name, subscripts, member = '' }: ExpandedAssignment): string {
  return name + subscripts.map((subscript) => `[${subscript}]`).join('') + member;
}

/** As one word. `padding` goes inside an array's parentheses, where zsh has a space. */
export function describeAssignment(expanded: ExpandedAssignment, quote: Quote, padding = ''): string {
  return `${describeName(expanded)}${expanded.append ? '+' : ''}=${describeValue(expanded.value, quote, padding)}`;
}
