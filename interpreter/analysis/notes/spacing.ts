// Spaces that were put where the shell allows none, or left out where it needs them.
import type { Step } from '../../trace/events';
import { code } from '../phrases';
import { variableAt } from '../timeline/state';
import { commandName, type TracedRun } from '../traced-run';
import { argumentWords } from '../words/command-summary';
import { rewrite } from './edits';
import { isTest, isTested, readersFrom } from './evidence';
import type { Finding } from './note';

function couldNotRun(step: Step): boolean {
  return step.runs === 'missing' || step.status === 126 || step.status === 127;
}

export function spacedAssignment(run: TracedRun, step: Step): Finding | undefined {
  const { index } = run;
  if (!step.argv?.length) return undefined;
  const source = index.text(step.place);
  const [written, dollar, name, before, after] = /^(\$?)([A-Za-z_]\w*)([ \t]*)=([ \t]*)(?=\S)/.exec(source) ?? [];
  if (!written || !(dollar || before || after)) return undefined;
  const command = code(step.argv[0]);
  const place = { ...step.place, end: step.place.start + written.length };
  const rest = source.slice(written.length);
  const isOneWord = argumentWords(step).length === (before ? 2 : 0) + (after || !before ? 1 : 0);
  const found = {
    id: 'spaced-assignment',
    place,
    edit: isOneWord ? rewrite(step.place, `${name}=${rest}`) : undefined,
  };
  if (dollar || before) {
    if (!couldNotRun(step)) return undefined;
    if (dollar && before && isTested(run, step.place)) {
      return {
        ...found,
        id: 'bare-comparison',
        title: 'A comparison was run as a command',
        message: `A comparison needs \`[ ]\` around it. Without that, the shell looked for a command called ${command}.`,
        edit: rewrite(step.place, `[ "$${name}" = ${rest} ]`),
      };
    }
    const rule = dollar
      ? `An assignment starts with the bare name, without \`$\``
      : 'An assignment has no spaces around `=`';
    return {
      ...found,
      title: 'An assignment was run as a command',
      message: `${rule}, so the shell looked for a command called ${command}.`,
    };
  }
  // `IFS= read` and `LANG= sort` are meant as they are written.
  const isMissed = (reader: Step): boolean =>
    reader.id >= (step.endedBefore ?? Infinity) && !variableAt(index, reader, name);
  if (!couldNotRun(step) && (/^[A-Z_]+$/.test(name) || !readersFrom(index, name, step.id + 1, 3).some(isMissed)))
    return undefined;
  return {
    ...found,
    title: 'The value was run as a command',
    message: `Because of the space after \`=\`, the shell ran ${command} as a command, with ${code(name)} empty for that command only. Nothing was assigned.`,
    edit: couldNotRun(step) ? found.edit : rewrite(step.place, `${name}=$(${rest})`),
  };
}

function withTestSpaces(source: string): string {
  return source
    .replace(/^(\[\[?)(?![\s[])/, '$1 ')
    .replace(/^(\[\[? +!)(?=[^\s=])/, '$1 ')
    .replace(/(?<=[^\s\]])(\]\]?)$/, ' $1');
}

export function crampedTest({ index }: TracedRun, step: Step): Finding | undefined {
  if (step.kind !== 'command' && step.kind !== 'condition') return undefined;
  const source = index.text(step.place);
  if (!source.startsWith('[')) return undefined;
  const spaced = withTestSpaces(source);
  if (spaced !== source && step.errors?.length && source.endsWith(']')) {
    const cause = isTest(step)
      ? `\`[\` needs each part of the test, and the closing \`]\`, as an argument of its own`
      : `\`[\` is a command, and needs a space after it. The shell took ${code(source.split(/\s/)[0])} as one word`;
    return {
      id: 'cramped-test',
      title: 'The test needs spaces',
      message: `${cause}, so nothing was tested.`,
      place: step.place,
      edit: rewrite(step.place, spaced),
    };
  }
  const operands = step.kind === 'condition' ? step.words : argumentWords(step).slice(1, -1);
  const [, left, operator, right] =
    (operands.length === 1 &&
      /^("[^"]*"|\$\w+|\$\{\w+\}|\w+)(==?|!=)("[^"]*"|'[^']*'|[^\s"']+)$/.exec(index.text(operands[0].place))) ||
    [];
  if (!operator || step.status !== 0 || !/^\[\[? +\S+ +\]\]?$/.test(source.replace(/"[^"]*"|'[^']*'/g, '_')))
    return undefined;
  return {
    id: 'cramped-test',
    title: 'This test is always true',
    message: `Without spaces around ${code(operator)}, ${code(operands[0].fields.join(' '))} is one word, and the test only asks whether that word is not empty.`,
    place: operands[0].place,
    edit: rewrite(operands[0].place, `${left} ${operator} ${right}`),
  };
}

export function redirectionInTest({ index }: TracedRun, step: Step): Finding | undefined {
  if (commandName(step) !== '[') return undefined;
  const closing = argumentWords(step).at(-1)?.place.start ?? 0;
  const redirect = step.redirects?.find(({ operator, place }) => operator === '>' && place.start < closing);
  if (!redirect) return undefined;
  const target = step.words.find(({ role }) => role === 'redirection')?.fields[0] ?? '';
  const operator = /^\d+$/.test(target) ? '-gt' : '\\>';
  return {
    id: 'redirection-in-test',
    title: '`>` wrote a file instead of comparing',
    message: `In \`[ ]\`, \`>\` is still a redirection: the shell made a file called ${code(target)}, and nothing was compared.`,
    place: redirect.place,
    edit: rewrite(redirect.place, index.text(redirect.place).replace(/^>\s*/, `${operator} `)),
  };
}
