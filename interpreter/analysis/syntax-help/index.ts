// What the construct at an offset is, from the text alone.
import { DIALECTS, type Dialect } from '../../dialect/dialects';
import { defaultValue } from '../../dialect/values';
import type { Command } from '../../syntax/tree';
import type { WordPart } from '../../syntax/word-tree';
import type { Range } from '../edit';
import { capitalised, code, list } from '../phrases';
import { nodesAt, type ScriptNode } from '../script-tree';
import { BUILTINS, describeCommand, describeRedirect, OPERATORS, TESTS } from './commands';
import { help, lookUp, NOT_SH, type Entry, type Help } from './help';
import { describeFlag } from './letters';
import { describeParameter } from './parameters';

const PATTERNS: [RegExp, Entry][] = [
  [/\{[^{}]*\.\.[^{}]*\}/g, ['Becomes a sequence, one word for each step.', NOT_SH]],
  [/\{[^{}]*,[^{}]*\}/g, ['Becomes one word for each of the alternatives, whether or not such files exist.', NOT_SH]],
  [
    /[?*+@!]\([^()]*\)/g,
    ['An extended pattern. bash needs `shopt -s extglob` for it, and zsh `setopt kshglob`.', NOT_SH],
  ],
  [
    /\*\*\//g,
    ['Matches folders at any depth. bash needs `shopt -s globstar` for it, and ksh `set -o globstar`.', NOT_SH],
  ],
  [/(?<=[^?+@!])\([^()|]+\)$/g, ['Qualifiers, which choose or sort the matching files.', ['zsh']]],
  [/^~[\w+-]*(?=\/|$)/g, ['A home folder. It works only without quotes, at the start of a word.']],
  [/\[[^\]]+\]/g, ['In a pattern, one character from this set.']],
  [/\*/g, ['In a pattern, any text. An unquoted pattern is replaced by the names of the files that it matches.']],
  [/\?/g, ['In a pattern, any one character.']],
];

const QUOTES: Record<string, Entry> = {
  single: ['Single quotes: every character inside stands for itself, even `$` and `\\`.'],
  backslash: ['A backslash takes the special meaning from the next character.'],
  dollar: ['Quotes in which escapes such as `\\n` and `\\t` stand for their characters.', NOT_SH],
};

/** The match of a pattern, in some text that starts at `start`, that covers the offset. */
function matchAt(text: string, start: number, pattern: RegExp, offset: number): (Range & { text: string }) | undefined {
  return [...text.matchAll(pattern)]
    .map((match) => ({ start: start + match.index, end: start + match.index + match[0].length, text: match[0] }))
    .find((range) => range.start <= offset && offset < range.end);
}

function partHelp(part: WordPart, script: string, offset: number): Help | undefined {
  const { span } = part;
  const source = script.slice(span.start, span.end);
  switch (part.kind) {
    case 'literal':
      return PATTERNS.flatMap(([pattern, entry]) => {
        const found = matchAt(source, span.start, pattern, offset);
        return (found && help(found, entry)) ?? [];
      }).at(0);
    case 'quoted':
      return help(span, lookUp(QUOTES, part.style));
    case 'double':
      return help(span, [
        'Double quotes: `$` and backquotes still work inside, but the result stays one word and is not matched against files.',
      ]);
    case 'parameter': {
      const flag = part.flags?.find((each) => each.span.start <= offset && offset < each.span.end);
      const effect = flag && describeFlag(script.slice(flag.span.start, flag.span.end));
      if (flag) return help(flag.span, [`The flag ${code(flag.letter)} ${effect}.`, ['zsh']]);
      return help(span, describeParameter(part, source, script.charAt(span.end)));
    }
    case 'command':
      if (part.style === 'current')
        return help(span, ['Replaced by what the commands print. They run in this shell, not a subshell.', ['ksh']]);
      if (/^\$\(\s*<[^<(]/.test(source)) return help(span, ['Replaced by the content of the file.', NOT_SH]);
      return help(span, [
        `${part.style === 'backquote' ? 'The old spelling of `$(…)`: replaced' : 'Replaced'} by what the commands print, without the newlines at the end.`,
      ]);
    case 'arithmetic':
      return help(span, [
        'Replaced by the result of the arithmetic. sh and bash have only whole numbers.',
        source.startsWith('$[') ? ['bash', 'zsh'] : undefined,
      ]);
    case 'process':
      if (part.direction === '=')
        return help(span, ['Replaced by the name of a temporary file that holds what the commands print.', ['zsh']]);
      return help(span, [
        `Replaced by a file name that leads to the ${part.direction === '<' ? 'output' : 'input'} of the commands.`,
        NOT_SH,
      ]);
  }
}

function commandHelp(command: Command, script: string, token: Range & { text: string }): Help | undefined {
  const source = script.slice(command.span.start, command.span.end);
  if (command.kind === 'case' && token.text === '|')
    return help(token, ['Separates patterns: the branch is taken if any of them matches.']);
  if (command.kind === 'condition' && Object.hasOwn(TESTS, token.text)) return help(token, TESTS[token.text]);
  if (command.kind !== 'simple') {
    const isHeader = 'header' in command && token.end <= command.header.end;
    const isOwnWord = /^(do|done|if|then|elif|else|fi|in|esac|while|until|for|function|repeat|coproc|[(){}[\]]+)$/.test(
      token.text,
    );
    return isHeader || isOwnWord || token.start === command.span.start
      ? help(token, describeCommand(command, source))
      : undefined;
  }
  const [name] = command.words;
  if (name?.span.start === token.start) return help(token, lookUp(BUILTINS, token.text));
  return name && /^(\[|test)$/.test(script.slice(name.span.start, name.span.end))
    ? help(token, lookUp(TESTS, token.text))
    : undefined;
}

function nodeHelp(
  { type, node }: ScriptNode,
  script: string,
  offset: number,
  token: Range & { text: string },
): Help | undefined {
  const textOf = ({ start, end }: Range): string => script.slice(start, end);
  switch (type) {
    case 'part':
      return partHelp(node, script, offset);
    case 'redirect':
      return textOf(node.span) === '|&'
        ? undefined
        : help(node.span, describeRedirect(node, textOf(node.span), textOf(node.target.span)));
    case 'assignment':
      if (node.value.kind === 'array')
        return help(node.span, [`${node.append ? 'Adds elements to' : 'Makes'} an array.`, NOT_SH]);
      return node.append ? help(node.span, ['Adds to the end of the value.', NOT_SH]) : undefined;
    case 'command':
      return commandHelp(node, script, token);
    case 'pipeline':
    case 'statement':
      return help(token, lookUp(OPERATORS, token.text));
  }
}

function shebangHelp(line: string): Help | undefined {
  const program = /^#!\s*(?:\S*\/env\s+(?:-\S+\s+)*)?(\S+)/.exec(line)?.[1];
  const warning = /(^|\/)sh$/.test(program ?? '') ? ' On Debian and Ubuntu, `sh` is dash and not bash.' : '';
  const runner = program ? code(program) : 'the program named here';
  return help({ start: 0, end: line.length }, [
    `When the script is started as \`./script\`, the system runs it with ${runner}. To a shell it is only a comment.${warning}`,
  ]);
}

/** Another dialect's `${…}`, which this one rejects, or which ksh takes for commands. */
function isMisread({ type, node }: ScriptNode, script: string): boolean {
  if (type !== 'part') return false;
  return node.kind === 'parameter'
    ? node.operator?.kind === 'bad'
    : node.kind === 'command' && script.startsWith('${(', node.span.start);
}

const TOKEN = /;;&|;;|;&|;\||&&|\|\||\|&|[|&;]|\(\(?|\)\)?|[^\s|&;()]+|\s+/g;

export function syntaxHelp(script: string, offset: number, dialect: Dialect): Help | undefined {
  const lineStart = script.lastIndexOf('\n', offset - 1) + 1;
  const line = script.slice(lineStart).split('\n', 1)[0];
  if (lineStart === 0 && line.startsWith('#!')) return shebangHelp(line);
  const token = matchAt(line, lineStart, TOKEN, offset);
  if (!token) return undefined;
  // Another dialect may have the construct that this one lacks. sh would misread `[[` and `((` as commands.
  const first = defaultValue('doubleBrackets', dialect) ? dialect : 'bash';
  for (const reader of new Set<Dialect>([first, 'zsh', 'bash', 'ksh', 'sh'])) {
    const nodes = nodesAt(script, offset, reader);
    if (!nodes || nodes.some((node) => isMisread(node, script))) continue;
    // A word is explained by its own command at most, and a comment not at all.
    const inWord = nodes[0]?.type === 'part';
    if (!inWord && /(^|\s)#/.test(line.slice(0, offset - lineStart + 1).replace(/"[^"]*"|'[^']*'/g, '_')))
      return undefined;
    if (nodes.length === 0) return token.text === '&' ? help(token, OPERATORS['&']) : undefined;
    const command = nodes.findIndex(({ type }) => type === 'command');
    const candidates = inWord && command >= 0 ? nodes.slice(0, command + 1) : nodes;
    const found = candidates.flatMap((node) => nodeHelp(node, script, offset, token) ?? []).at(0);
    // What is a plain command's name here may be another dialect's keyword.
    if (found || nodes[command]?.node.span.start !== token.start) return found;
  }
  return undefined;
}

export function helpSentence({ sentence, dialects }: Help): string {
  const others = DIALECTS.filter((dialect) => !dialects.includes(dialect));
  const where =
    others.length === 0
      ? 'All four shells have it.'
      : dialects.length === 1
        ? `Only ${dialects[0]} has it.`
        : `It is in ${list(dialects)}, but not in ${list(others)}.`;
  return `${capitalised(sentence)} ${where}`;
}
