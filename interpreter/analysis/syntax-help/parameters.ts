import type { Parameter, ParameterOperator } from '../../syntax/word-tree';
import { code } from '../phrases';
import { lookUp, NOT_SH, type Entry } from './help';
import { describeModifier, describeTransform } from './letters';

const SPECIAL: Record<string, Entry> = {
  '@': ['All the arguments. In double quotes, each stays one word of its own.'],
  '*': ['All the arguments. In double quotes, they are joined into one word by the first character of IFS.'],
  '#': ['The number of arguments.'],
  '?': ['The status of the last command: 0 for success, anything else for failure.'],
  $: ['The process id of the shell, which is the same in its subshells.'],
  '!': ['The process id of the last command that was started in the background.'],
  '-': ['The letters of the shell options that are on.'],
  '0': ['The name of the script, as it was called.'],
};

function describeOperator(name: string, operator: ParameterOperator): Entry | undefined {
  switch (operator.kind) {
    case 'default': {
      const lacking = operator.colon ? 'unset or empty' : 'unset';
      if (operator.always) return [`Assigns the text after the operator to ${name}, and gives it.`, ['zsh']];
      const sentence = {
        '-': `The value of ${name}, or the text after the operator if it is ${lacking}.`,
        '=': `The value of ${name}. If it is ${lacking}, the text after the operator is assigned to it first.`,
        '?': `The value of ${name}. If it is ${lacking}, the script ends with the text after the operator as its error.`,
        '+': `The text after the operator, or nothing if ${name} is ${lacking}.`,
      }[operator.test];
      return [sentence];
    }
    case 'remove':
      return [
        `${name} without the ${operator.longest ? 'longest' : 'shortest'} match of the pattern at its ${operator.side === 'prefix' ? 'start' : 'end'}.`,
      ];
    case 'replace': {
      const which = {
        first: 'the first match',
        all: 'every match',
        prefix: 'a match at its start',
        suffix: 'a match at its end',
        whole: 'a match of all of it',
      }[operator.mode];
      return [
        `${name} with ${which} of the pattern ${operator.replacement ? 'replaced' : 'removed'}.`,
        operator.mode === 'whole' ? ['zsh'] : NOT_SH,
      ];
    }
    case 'slice':
      return [
        `Part of ${name}: from an offset, which counts from 0, ${operator.length ? 'for a given length' : 'to the end'}.`,
        NOT_SH,
      ];
    case 'case': {
      const change = { '^': 'upper', ',': 'lower', '~': 'the other' }[operator.change];
      return [`${name} with ${operator.all ? 'every letter' : 'its first letter'} in ${change} case.`, ['bash']];
    }
    case 'transform':
      return [`${name}: ${describeTransform(operator.letter)}.`, ['bash']];
    case 'filter':
      return [`${name} without the elements that match the pattern.`, ['zsh']];
    case 'combine':
      return [`Combines the arrays ${name} and ${code(operator.name)}.`, ['zsh']];
    case 'modifiers':
      return [`${name} with a modifier, which ${describeModifier(operator.text)}.`, ['zsh']];
    case 'bad':
      return undefined;
  }
}

/** `next` is the character after it. */
export function describeParameter(parameter: Parameter, source: string, next: string): Entry | undefined {
  const { prefix, operator, subscripts, braced } = parameter;
  const name =
    parameter.name === ''
      ? 'the inner value'
      : code(/^\w/.test(parameter.name) && !/^\d/.test(parameter.name) ? parameter.name : `$${parameter.name}`);
  const isWhole = /\[[@*]\]/.test(source);
  if (source === '${1+"$@"}')
    return [
      'An old spelling of `"$@"`, for Bourne shells that made one empty word of it when there were no arguments.',
    ];
  if (parameter.inner || parameter.flags?.length)
    return [
      `${name}, changed by ${parameter.inner ? 'one expansion after another, from the inside out' : 'the flags in parentheses'}.`,
      ['zsh'],
    ];
  if (prefix === 'length') {
    if (isWhole) return [`The number of elements in the array ${name}.`, NOT_SH];
    return [`The number of characters in ${name}.`, !braced ? ['zsh'] : subscripts.length > 0 ? NOT_SH : undefined];
  }
  if (prefix === 'indirect') {
    if (isWhole) return [`The keys of the array ${name}.`, ['bash', 'ksh']];
    return [
      `In bash, the value of the variable whose name is in ${name}. In ksh, the name that ${name} refers to.`,
      ['bash', 'ksh'],
    ];
  }
  if (prefix === 'names*' || prefix === 'names@')
    return [`The names of the variables that start with ${name}.`, ['bash', 'ksh']];
  if (prefix === 'is-set') return [`1 if ${name} is set, and 0 if not.`, ['zsh']];
  if (prefix === 'type') return [`The type or attributes of ${name}.`, ['ksh']];
  if (parameter.split) return [`${name}, split into words as the other shells would.`, ['zsh']];
  if (parameter.glob) return [`${name}, used as a pattern.`, ['zsh']];
  if (parameter.distribute) return [`The text around it is joined to each element of ${name}.`, ['zsh']];
  if (operator) {
    const entry = describeOperator(name, operator);
    return entry && subscripts.length > 0 ? [entry[0], entry[1] ?? NOT_SH] : entry;
  }
  if (isWhole)
    return [
      `All the elements of ${name}. In double quotes, \`[@]\` keeps them apart and \`[*]\` joins them.`,
      braced ? NOT_SH : ['zsh'],
    ];
  if (subscripts.length > 0)
    return [`One element of ${name}. bash and ksh count from 0, zsh from 1.`, braced ? NOT_SH : ['zsh']];
  if (/^[1-9]/.test(parameter.name)) {
    const isAmbiguous = !braced && /^\d\d/.test(parameter.name + next);
    if (isAmbiguous)
      return [
        'Without braces only zsh reads a second digit. The others take one digit and leave the rest as text: write `${10}`.',
      ];
    return [`Argument ${parameter.name} of the script, or of the function that it is in.`];
  }
  return lookUp(SPECIAL, parameter.name);
}
