import { textOf } from '../../base/span';
import { eagerly, isTask, type MaybeTask, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { INVALID_SUBSCRIPT, NOT_SET, POSITIONAL_NOT_SET } from '../../dialect/wording/expansion';
import type { Shell } from '../../state/shell';
import type { Parameter, ParameterOperator } from '../../syntax/word-tree';
import { lengthOf, parameterLength } from '../characters';
import type { Expansion } from '../expansion';
import { applyCharacterCodes, applyFlags } from '../flags';
import { countByFlags, joinerOf } from '../flags/splitting';
import type { Field, Piece } from '../piece';
import { digitsAfter, sampleValue } from '../recording';
import { parseAsWord } from '../reparse';
import { ifsJoiner } from '../split';
import { applyDefault } from './defaults';
import { Evaluation } from './evaluation';
import { applyCombination, applyModifierOperator } from './lists';
import { isAllArguments, isVariableName, valueOf } from './lookup';
import { fieldsOf } from './output';
import { applyCase, applyFilter, applyRemoval } from './patterns';
import { applyReplacement } from './replace';
import { resolve, settleSource } from './resolve';
import { applySlice } from './slice';
import { applyTransform } from './transform';

export function expandParameter(word: Expansion, slot: Piece, part: Parameter): MaybeTask<Field[]> {
  const value = new Evaluation(word, slot, part);
  const { name, braced, operator, prefix, span } = part;
  if (!braced && !isStillAllowed(word.shell, part)) {
    const again = parseAsWord(word.shell, textOf(span), span);
    return word.inner(again, word.isSingle ? word.mode : 'operand', slot.quoted).run();
  }
  const isPastNine = braced && name.length > 1 && /^[1-9]/.test(name);
  if (operator?.kind === 'bad' && !braced) throw new ShellError('expansion', INVALID_SUBSCRIPT);
  if (operator?.kind === 'bad' || (isPastNine && !word.shell.rules.bracedPositionalPastNine))
    throw value.badSubstitution();
  if (part.subscripts.length > 0 || part.inner || part.flags || (prefix && prefix !== 'length')) {
    return eagerly(resolveAndApply(value));
  }
  value.source = valueOf(word.shell, name);
  settleSource(value, false);
  if (value.trace && !operator && !prefix) value.trace.digitsAfter = digitsAfter(part);
  return apply(value);
}

/** zsh decides what `$a[1]`, `$a:t` and `$#a` mean only when it expands them, and an option may have changed since. */
function isStillAllowed({ rules, options }: Shell, { subscripts, operator, prefix }: Parameter): boolean {
  return (
    (subscripts.length === 0 || rules.bareSubscripts) &&
    (operator?.kind !== 'modifiers' || rules.bareModifiers) &&
    (!prefix || (rules.bareParameterPrefixes && !(prefix === 'length' && options.has('posixidentifiers'))))
  );
}

function* resolveAndApply(value: Evaluation): Task<Field[]> {
  yield* resolve(value);
  const fields = apply(value);
  return isTask(fields) ? yield* fields : fields;
}

function apply(value: Evaluation): MaybeTask<Field[]> {
  const { part, trace } = value;
  const { operator, prefix } = part;
  if (!value.isSet && operator?.kind !== 'default') requireSet(value);
  if (!(operator ?? prefix ?? part.flags ?? part.split)) return fieldsOf(value);
  if (trace) trace.before = sampleValue(value.content);
  if (trace && (prefix === 'length' || prefix === 'is-set')) trace.prefix = prefix;
  if (prefix === 'is-set') value.replace(value.isSet ? '1' : '0');
  if (operator?.kind !== 'slice') joinInQuotes(value);
  const applied = operator && !skipsOperand(value, operator) ? applyOperator(value, operator) : undefined;
  return isTask(applied) ? eagerly(finishAfter(applied, value)) : finish(value);
}

/** Whether the shell spares itself an operand that could have effects, since there is no text to work on. */
function skipsOperand({ isSet, content, shell }: Evaluation, operator: ParameterOperator): boolean {
  if (content.length > 0) return false;
  const { kind } = operator;
  const isSliced = kind === 'slice' && typeof content === 'string';
  if (kind !== 'remove' && (isSet || !(kind === 'replace' || kind === 'case' || isSliced))) return false;
  const operands =
    kind === 'slice'
      ? [operator.offset, operator.length]
      : [operator.pattern, kind === 'replace' ? operator.replacement : undefined];
  const hasEffects = operands.some((word) => word && (kind === 'slice' ? /\D/ : /[$`]/).test(textOf(word.span)));
  const when = hasEffects ? shell.rules.operandNeedsValue : 'never';
  return when === 'any' || (when === 'trim-unset' && kind === 'remove' && !isSet);
}

function* finishAfter(task: Task<void>, value: Evaluation): Task<Field[]> {
  yield* task;
  const fields = finish(value);
  return isTask(fields) ? yield* fields : fields;
}

function finish(value: Evaluation): MaybeTask<Field[]> {
  const { operator, prefix, flags, split, span } = value.part;
  if (value.operand) return value.operand;
  if (operator && operator.kind !== 'modifiers') value.stage('operator', span, '');
  if (operator?.kind === 'slice') joinInQuotes(value);
  if (flags) applyCharacterCodes(value);
  if (prefix === 'length') applyLength(value);
  if (flags || split) return eagerly(finishWithFlags(value));
  const { wordsBefore } = value;
  if (!wordsBefore) return fieldsOf(value);
  const [first = [], ...rest] = fieldsOf(value);
  return [...wordsBefore.slice(0, -1), wordsBefore.at(-1)!.concat(first), ...rest];
}

function* finishWithFlags(value: Evaluation): Task<Field[]> {
  yield* applyFlags(value);
  return fieldsOf(value);
}

function applyOperator(value: Evaluation, operator: ParameterOperator): MaybeTask<void> {
  switch (operator.kind) {
    case 'default':
      return applyDefault(value, operator);
    case 'remove':
      return applyRemoval(value, operator);
    case 'replace':
      return applyReplacement(value, operator);
    case 'slice':
      return applySlice(value, operator);
    case 'case':
      return applyCase(value, operator);
    case 'transform':
      return applyTransform(value, operator.letter);
    case 'filter':
      return applyFilter(value, operator.pattern);
    case 'combine':
      return applyCombination(value, operator);
    case 'modifiers':
      return applyModifierOperator(value, operator.text);
    case 'bad':
      throw value.badSubstitution();
  }
}

/** `set -u`. */
function requireSet(value: Evaluation): void {
  const { shell, name, part } = value;
  if (!shell.options.nounset || isAllArguments(name) || name === '' || part.prefix === 'is-set') return;
  const isAboutArray = part.operator?.kind === 'transform' && part.operator.letter === 'a';
  if (isAboutArray && typeof value.source === 'object' && value.source.size > 0) return;
  const isEdited = part.operator?.kind === 'remove' || part.operator?.kind === 'replace';
  const isArray = typeof shell.variables.lookup(name)?.value === 'object' && shell.variables.lookup(name)!.isSet;
  if (isArray && (isEdited || part.prefix === 'length') && shell.rules.nounsetChecksArrays === 'patterns') return;
  const isElementLength = part.prefix === 'length' && value.subscripts !== '';
  if (isElementLength || /\[[@*]\]$/.test(value.subscripts)) {
    const checked = shell.rules.nounsetChecksArrays;
    const isMissing = !shell.variables.lookup(name)?.isSet;
    const isChecked = checked === 'length' ? isElementLength : isEdited || !/\[[@*]\]$/.test(value.subscripts);
    if (checked !== 'always' && !(isMissing && isChecked)) return;
  }
  throw new ShellError('unset', isVariableName(name) || part.braced ? NOT_SET : POSITIONAL_NOT_SET, [value.fullName]);
}

/** In zsh, "${array#x}" is one string before the operator and the flags see it. */
function joinInQuotes(value: Evaluation): void {
  const { content, part, shell } = value;
  if (typeof content === 'string' || !value.quoted || value.separate || part.prefix === 'length') return;
  const isForOperator = part.operator && part.operator.kind !== 'slice' && part.operator.kind !== 'default';
  if (part.split && !part.flags && ifsJoiner(shell) === '') value.separate = true;
  if (value.separate) return;
  if (!part.flags && !part.split && !(isForOperator && shell.rules.listOperatorTarget !== 'each')) return;
  const joiner = joinerOf(value);
  value.replace(content.join(joiner));
  if (value.trace?.list) value.trace.list.joinedBy = joiner;
  const flag = value.flag('jF');
  value.stage(flag ? 'flag' : 'join', (flag ?? part).span, flag ? undefined : '');
}

function applyLength(value: Evaluation): void {
  const { content, shell, part } = value;
  let length = part.flags ? countByFlags(value) : value.size;
  if (typeof content === 'string') length ??= parameterLength(shell, content);
  else if (isAllArguments(value.name) && shell.rules.lengthOfArgumentsCountsText) {
    length ??= lengthOf(shell, content.join(ifsJoiner(shell)));
  }
  value.replace(String(length ?? content.length));
  value.stage('length', part.span, '#');
}
