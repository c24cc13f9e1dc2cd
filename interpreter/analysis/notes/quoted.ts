// Text that stayed as it was written, where it was meant to be expanded.
import { defaultValue } from '../../dialect/values';
import type { Step } from '../../trace/events';
import type { WordTrace } from '../../trace/words';
import { code } from '../phrases';
import { variableAt } from '../timeline/state';
import { commandName, type TracedRun } from '../traced-run';
import { argumentWords } from '../words/command-summary';
import { rewrite } from './edits';
import { AWKS, complaints, FILE_COMMANDS, isTest, PRINTERS } from './evidence';
import type { Finding } from './note';

function failedOn(run: TracedRun, step: Step, text: string): boolean {
  return complaints(run, step).some((line) => line.includes(text));
}

function isUsedAsPath(run: TracedRun, step: Step, word: WordTrace, text: string): boolean {
  if (word.role === 'redirection' || FILE_COMMANDS.has(commandName(step)) || failedOn(run, step, text)) return true;
  const before = run.index.text({ ...step.place, end: word.place.start });
  return (isTest(step) || step.kind === 'condition') && /-[defrswxL] +$/.test(before);
}

export function quotedTilde(run: TracedRun, step: Step): Finding | undefined {
  const { index } = run;
  for (const word of step.words) {
    const text = word.fields[0] ?? '';
    if (!text.startsWith('~')) continue;
    const source = index.text(word.place);
    const [written, quote] = /(?<=^|=)(["'])~(?=\/|\1)/.exec(source) ?? [];
    if (!written || PRINTERS.has(commandName(step))) continue;
    // A script that expands the tilde itself later has quoted it on purpose.
    const isStoredPath =
      word.role === 'assignment' && /^~\/\S*$/.test(text) && !/\beval\b|[#/]\\?["']?~|\$\{~/.test(index.script);
    if (!isStoredPath && !isUsedAsPath(run, step, word, text)) continue;
    const mended = source.replace(written, () => (quote === '"' ? '"$HOME' : `"$HOME"'`)).replace(/''$/, '');
    return {
      id: 'quoted-tilde',
      title: '`~` in quotes is not the home folder',
      message: `${code(text)} stayed as it is, so it names a folder that is really called \`~\`.`,
      place: word.place,
      edit: rewrite(word.place, mended),
    };
  }
  return undefined;
}

const BRACES = /\{(?:[\w.-]*(?:,[\w.-]*)+|-?\w+\.\.-?\w+)\}/;

export function unexpandedBraces(run: TracedRun, step: Step): Finding | undefined {
  for (const word of step.words) {
    const text = word.fields.length === 1 ? word.fields[0] : '';
    const [braces] = BRACES.exec(text) ?? [];
    const source = braces ? run.index.text(word.place) : '';
    if (!braces || !source.includes('{') || /\s/.test(text) || !['argument', 'list'].includes(word.role)) continue;
    const isOnlyItem = step.kind === 'for' && step.words.length === 1;
    if (!isOnlyItem && !isUsedAsPath(run, step, word, text)) continue;
    const found = { id: 'unexpanded-braces', title: 'The braces were not expanded', place: word.place };
    const effect = isOnlyItem
      ? `the loop ran once, with the text ${code(text)}`
      : `${code(commandName(step))} got the text ${code(text)}`;
    const [, from, to] = /^\{(\d+|\$\{?\w+\}?)\.\.(\d+|\$\{?\w+\}?)\}$/.exec(source) ?? [];
    const sequence = from ? rewrite(word.place, `$(seq ${from} ${to})`) : undefined;
    const hasBraces = defaultValue('braceExpansion', run.dialect) !== 'none';
    if (!hasBraces)
      return { ...found, message: `${run.dialect} has no brace expansion, so ${effect}.`, edit: sequence };
    if (from)
      return { ...found, message: `${run.dialect} expands braces before variables, so ${effect}.`, edit: sequence };
    const quote = /^["']/.exec(source)?.[0];
    if (!quote || !source.includes(braces)) continue;
    const mended = source.replace(braces, quote + braces + quote).replace(/^(""|'')|(""|'')$/g, '');
    return {
      ...found,
      message: `In quotes, braces are only characters, so ${effect}.`,
      edit: rewrite(word.place, mended),
    };
  }
  return undefined;
}

export function shellVariableInAwk({ index }: TracedRun, step: Step): Finding | undefined {
  if (!AWKS.has(commandName(step))) return undefined;
  const everything = step.argv?.join(' ') ?? '';
  for (const { place } of argumentWords(step)) {
    const source = index.text(place);
    if (!/^'[^']*'$/.test(source)) continue;
    for (const [written, name] of source.matchAll(/\$([A-Za-z_]\w*)/g)) {
      const isAwksOwn =
        /^(NF|NR|FNR)$/.test(name) || new RegExp(`(?<![$\\w])(-v)?${name}\\b`).test(everything.replace(/"[^"]*"/g, ''));
      const value = isAwksOwn ? undefined : variableAt(index, step, name)?.value;
      if (typeof value !== 'string') continue;
      const use = new RegExp(`\\$${name}\\b`, 'g');
      const isInText = source.replace(/"[^"]*"|\/[^/]*\//g, '').search(use) < 0;
      const isColumn =
        /^\d+$/.test(value) &&
        !/^'\s*BEGIN\s*\{[^}]*\}\s*'$/.test(source) &&
        !new RegExp(`[<>=~*/+-] *\\$${name}\\b`).test(source.replaceAll('+=', ''));
      const program = isColumn ? source : source.replace(new RegExp(`"\\$${name}"|\\$${name}\\b`, 'g'), name);
      const reading = isInText
        ? `saw only the text ${code(written)}`
        : `has no ${code(name)} of its own, so it read ${code(written)} as \`$0\`, the whole line`;
      const isMendable = !isInText || source.includes(`"${written}"`);
      return {
        id: 'shell-variable-in-awk',
        title: `awk did not get ${code(written)}`,
        message: `The shell's ${code(name)} is ${code(value)}, but single quotes keep the shell out. awk ${reading}.`,
        place,
        edit: isMendable
          ? rewrite(place, `-v ${name}="${written}" ${program}`, `Pass it with -v ${name}="${written}"`)
          : undefined,
      };
    }
  }
  return undefined;
}

export function awkFieldInShell({ index }: TracedRun, step: Step): Finding | undefined {
  if (!AWKS.has(commandName(step))) return undefined;
  const program = argumentWords(step).find(({ place }) => /^"[^"]*\{.*"$/s.test(index.text(place)));
  const lost = program?.steps.find(
    ({ parameter }) => parameter && !parameter.isSet && /^(\d|NF)$/.test(parameter.name),
  );
  if (!program || !lost) return undefined;
  const source = index.text(program.place);
  const isAllAwks = !/['\\`]|\$(?!\d|NF\b)/.test(source);
  return {
    id: 'awk-field-in-shell',
    title: `The shell took awk's ${code(index.text(lost.place))}`,
    message: `In double quotes the shell expands ${code(index.text(lost.place))} first, and it has none, so awk got ${code(program.fields[0])}.`,
    place: lost.place,
    edit: isAllAwks
      ? rewrite(program.place, `'${source.slice(1, -1)}'`)
      : rewrite(lost.place, `\\${index.text(lost.place)}`),
  };
}
