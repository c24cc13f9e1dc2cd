import type { OperatorTrace, ParameterTrace, StageOfValue } from '../../trace/words';
import { code, count, times } from '../phrases';
import { describeFlag, describeModifier, describeTransform } from '../syntax-help/letters';

const SPECIAL_PARAMETERS: Record<string, string> = {
  '?': 'the status of the last command',
  '#': 'the number of arguments',
  $: 'the process id of the shell',
  '!': 'the process id of the last background job',
  '-': 'the options that are on',
  '0': 'the name of the script',
};

/** "argument 2", or the variable's name as code. */
function subjectOf({ name }: ParameterTrace): string {
  if (name === '') return 'the inner result';
  if (name === '@' || name === '*') return 'the arguments';
  return /^[1-9]\d*$/.test(name) ? `argument ${name}` : code(name.replace(/\[[@*]\]$/, ''));
}

function describeDefault(subject: string, operator: Extract<OperatorTrace, { kind: 'default' }>): string {
  const state = { unset: 'is not set', empty: 'is set but empty', set: 'has a value' }[operator.state];
  const written = code((operator.colon ? ':' : '') + operator.test);
  const outcome = {
    '-': operator.used ? `the text after ${written} was used` : `the text after ${written} was not needed`,
    '=': operator.used ? `it was given the text after ${written}` : `the text after ${written} was not needed`,
    '+': operator.used ? `the text after ${written} took its place` : 'the result is nothing',
    '?': operator.used ? 'the shell gave up with an error' : 'there was no error',
  }[operator.test];
  return `${subject} ${state}, so ${outcome}`;
}

function describeOperator(parameter: ParameterTrace, operator: OperatorTrace): string {
  const subject = subjectOf(parameter);
  const values = parameter.before?.values ?? [];
  switch (operator.kind) {
    case 'default':
      return describeDefault(subject, operator);
    case 'remove': {
      const side = operator.side === 'prefix' ? 'start' : 'end';
      const [match] = operator.matches;
      if (!match) return `${code(operator.pattern)} did not match the ${side} of ${subject}, so nothing was removed`;
      const extent = `${operator.longest ? 'longest' : 'shortest'} match of ${code(operator.pattern)}`;
      if (parameter.before?.isList) return `the ${extent} was cut off the ${side} of each element`;
      return `${code(values[match.index]?.slice(match.start, match.end) ?? '')}, the ${extent}, was cut off the ${side}`;
    }
    case 'replace': {
      const { pattern, replacement, matches } = operator;
      if (matches.length === 0) return `${code(pattern)} did not match in ${subject}, so nothing was replaced`;
      const how = replacement === '' ? 'removed' : `replaced by ${code(replacement)}`;
      return `${code(pattern)} matched ${times(matches.length)} and was ${how}`;
    }
    case 'slice': {
      const unit = parameter.before?.isList ? 'element' : 'character';
      const amount =
        operator.length === undefined || operator.length < 0 ? `the ${unit}s` : count(operator.length, unit);
      const from = operator.offset < 0 ? `${-operator.offset} before the end` : `position ${operator.offset}`;
      const until = (operator.length ?? 0) < 0 ? `, without the last ${-(operator.length ?? 0)}` : '';
      return `${amount} of ${subject} from ${from}${until}`;
    }
    case 'case': {
      const change = { '^': 'in upper case', ',': 'in lower case', '~': 'in the other case' }[operator.change];
      return `${subject} with ${operator.all ? 'every letter' : 'its first letter'} ${change}`;
    }
    case 'transform':
      return `${subject}: ${describeTransform(operator.letter)}`;
    case 'filter':
      return `what matched ${code(operator.pattern)} was dropped from ${subject}`;
    case 'combine': {
      const how = { '|': 'without the elements of', '*': 'with only the elements also in' }[operator.how as string];
      return `${subject} ${how ?? 'interleaved with'} ${code(operator.name)}`;
    }
    case 'modifiers':
      return `${subject} after its modifiers`;
  }
}

function describeList(
  parameter: ParameterTrace,
  { count: size, joinedBy }: NonNullable<ParameterTrace['list']>,
): string {
  const isArguments = parameter.name === '@' || parameter.name === '*';
  const unit = isArguments ? 'argument' : 'element';
  if (size === 0) return isArguments ? 'there are no arguments' : `${subjectOf(parameter)} has no elements`;
  if (joinedBy === undefined) return `one field for each ${unit}`;
  if (size === 1) return `the only ${unit}`;
  const glue = joinedBy === '' ? 'nothing' : joinedBy === ' ' ? 'a space' : code(joinedBy);
  return `${count(size, unit)} joined into one field, with ${glue} between them`;
}

export function parameterSentence(parameter: ParameterTrace, isEmpty: boolean): string {
  const { name, prefix, operator, list, target } = parameter;
  const subject = subjectOf(parameter);
  if (prefix === 'length') {
    return parameter.before?.isList ? `the number of elements in ${subject}` : `the number of characters in ${subject}`;
  }
  if (operator) return describeOperator(parameter, operator);
  if (target !== undefined) return `${subject} holds the name ${code(target)}, whose value was taken`;
  if (prefix === 'indirect') return `the name that ${subject} stands for`;
  if (prefix === 'names') return `the names of the variables that start with ${code(name)}`;
  if (prefix === 'keys') return `the keys of ${subject}, not its values`;
  if (prefix === 'is-set') return `1 if ${subject} is set, 0 if not`;
  if (prefix === 'type') return `the type of ${subject}`;
  if (parameter.stages?.length) return `${subject}, changed in ${count(parameter.stages.length, 'step')}`;
  if (list) return describeList(parameter, list);
  if (parameter.digitsAfter) return `${subject}, followed by the text ${code(parameter.digitsAfter)}`;
  if ((parameter.firstOf ?? 0) > 1) return `only the first of the ${parameter.firstOf} elements of ${subject}`;
  if (!parameter.isSet) return /^\d+$/.test(name) ? `there is no ${subject}` : `${subject} is not set`;
  if (isEmpty) return `${subject} is empty`;
  if (Object.hasOwn(SPECIAL_PARAMETERS, name)) return SPECIAL_PARAMETERS[name];
  return /^\d+$/.test(name) ? subject : `the value of ${subject}`;
}

/** The heading and sentence for one of the things that zsh does to a value. */
export function describeStage(parameter: ParameterTrace, stage: StageOfValue): { title: string; sentence: string } {
  switch (stage.kind) {
    case 'flag':
      return { title: `Flag ${code(`(${stage.text})`)}`, sentence: describeFlag(stage.text) };
    case 'modifier':
      return { title: `Modifier ${code(stage.text)}`, sentence: describeModifier(stage.text) };
    case 'subscript':
      return { title: `Subscript ${code(stage.text)}`, sentence: 'picks this part' };
    case 'operator':
      return { title: 'Operator', sentence: parameter.operator ? describeOperator(parameter, parameter.operator) : '' };
    case 'join':
      return { title: 'Joining', sentence: 'the elements become one text' };
    case 'split':
      return { title: 'Splitting', sentence: `cut into ${count(stage.result.count, 'word')}` };
    case 'length':
      return { title: 'Length', sentence: 'counts what is left' };
  }
}
