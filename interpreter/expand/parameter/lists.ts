// zsh's operators that combine two arrays, and its modifiers.
import type { ParameterOperator } from '../../syntax/word-tree';
import { unquote } from '../flags/shell-words';
import { applyModifier, parseModifiers } from '../modifiers';
import { parseAsText } from '../reparse';
import type { Evaluation } from './evaluation';
import { valueOf } from './lookup';

export function applyCombination(value: Evaluation, { how, name }: ParameterOperator & { kind: 'combine' }): void {
  const { shell, items } = value;
  if (value.trace) value.trace.operator = { kind: 'combine', how, name };
  const source = valueOf(shell, name);
  const others = typeof source === 'object' ? source.values(shell.rules) : source === undefined ? [] : [source];
  if (how === '|' || how === '*') {
    const known = new Set(typeof source === 'object' ? others : []);
    const kept = items.filter((text) => known.has(text) === (how === '*'));
    return value.replace(typeof value.content === 'string' ? (kept[0] ?? '') : kept);
  }
  if (!value.isSet || items.length === 0) return value.replace(how === '^' || !value.isSet ? [] : others);
  if (others.length === 0) return source !== undefined && how === '^' ? value.replace([]) : undefined;
  const length = (how === '^' ? Math.min : Math.max)(items.length, others.length);
  value.replace(
    Array.from({ length }, (_, index) => [items[index % items.length], others[index % others.length]]).flat(),
  );
  value.separate = true;
}

export function applyModifierOperator(value: Evaluation, text: string): void {
  const { shell, part, word } = value;
  if (value.trace) value.trace.operator = { kind: 'modifiers' };
  const expand = (written: string): string => {
    if (!/[$`]/.test(written)) return value.quoted ? written.replace(/\\(.)/gs, '$1') : unquote(written);
    return shell.world.evaluator.runNow(shell, word.innerText(parseAsText(shell, written, part.span)));
  };
  for (const modifier of parseModifiers(text)) {
    value.map((item) => applyModifier(shell, item, modifier, expand));
    value.stage('modifier', part.span, modifier.text);
  }
}
