import { describe, expect, test } from 'vitest';
import { LimitError } from '../../interpreter/base/limits';
import { textOf, type Source } from '../../interpreter/base/span';
import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';
import { checkSyntax } from '../../interpreter/syntax/check';
import { parseAll, Parser, staticHost } from '../../interpreter/syntax/parser';
import type { List } from '../../interpreter/syntax/tree';
import { walk } from '../../interpreter/syntax/walk';

const sourceOf = (text: string): Source => ({ kind: 'script', name: '', text });
const parse = (text: string, dialect: Dialect = 'bash') => parseAll(sourceOf(text), staticHost(dialect));

function wordsOf(list: List) {
  const words: string[] = [];
  walk(list, { word: ({ span }) => void words.push(`${span.line}:${textOf(span)}`) });
  return words;
}

describe('spans', () => {
  test('every word has its text and its line, also inside substitutions and here-documents', () => {
    const list = parse('a=1 echo "x $(cat \\\n  f)" `ls`\ncat <<-E\n\t${v:-w}\n\tE\nlast');
    expect(wordsOf(list)).toEqual([
      '1:1',
      '1:echo',
      '1:"x $(cat \\\n  f)"',
      '1:cat',
      '2:f',
      '2:`ls`',
      '2:ls',
      '3:cat',
      '4:\t${v:-w}\n',
      '4:w',
      '6:last',
    ]);
  });

  test("an alias's words point into its text, and the command into the script", () => {
    const host = { ...staticHost('sh'), alias: (name: string) => (name === 'll' ? { text: 'ls -l' } : undefined) };
    const [, { first }] = parseAll(sourceOf(':\nll here\n'), host).statements;
    const [command] = first.commands;
    expect(textOf(command.span)).toBe('ll here');
    const words = command.kind === 'simple' ? command.words : [];
    expect(words.map(({ span }) => `${span.source.kind} ${span.line} ${textOf(span)}`)).toEqual([
      'alias 2 ls',
      'alias 2 -l',
      'script 2 here',
    ]);
  });
});

test('input is asked for only as far as the command needs', () => {
  const lines = ['if a\n', 'then cat <<E; fi\n', 'text\n', 'E\n', 'next\n'];
  const source = sourceOf('');
  const more = () => lines.length > 0 && Boolean((source.text += lines.shift()));
  const parser = new Parser(source, { ...staticHost('bash'), more });
  expect(parser.next()?.statements).toHaveLength(1);
  expect(lines).toEqual(['next\n']);
  expect(wordsOf(parser.next()!)).toEqual(['5:next']);
  expect(parser.next()).toBeUndefined();
});

test('only the rules that decide something are reported, each with its place', () => {
  const decided: string[] = [];
  const host = {
    ...staticHost('sh'),
    decided: (rule: string, span: Parameters<typeof textOf>[0]) => decided.push(`${rule} ${textOf(span)}`),
  };
  parseAll(sourceOf('for f in a "$b"; do echo ${f%.*} $1 > out 2>&1; done\nls &> log'), host);
  expect(new Set(decided)).toEqual(new Set(['ampersandRedirect &>']));
});

describe('checkSyntax', () => {
  test.each([
    ['sh', 'echo ok\nlist=(a b)\n', '(', 'Syntax error: "(" unexpected', 'arraySyntax', ['bash', 'ksh', 'zsh']],
    ['bash', 'if a; then fi\n', 'fi', "syntax error near unexpected token `fi'", 'emptyCommandLists', ['zsh']],
    [
      'ksh',
      'function f() { :; }\n',
      '(',
      "syntax error at line 1: `(' unexpected",
      'parenthesesAfterFunctionKeyword',
      ['bash', 'zsh'],
    ],
    ['sh', 'function f {\n  :\n}\n', '}', 'Syntax error: "}" unexpected', 'functionKeyword', ['bash', 'ksh', 'zsh']],
    ['zsh', 'echo a; done\n', 'done', "parse error near `done'", undefined, []],
    ['bash', 'echo "open\nmore\n', '"', 'unexpected EOF while looking for matching `"\'', undefined, []],
  ] as const)('%s: %j', (dialect, text, marked, message, rule, acceptedBy) => {
    const problem = checkSyntax(text, dialect)!;
    expect(text.slice(problem.span.start, problem.span.end)).toBe(marked);
    expect(problem).toMatchObject({ message, rule, acceptedBy });
  });

  test('it follows options and aliases that the script sets', () => {
    expect(checkSyntax('echo @(a|b)\n', 'bash')?.rule).toBe('extendedPatternSyntax');
    expect(checkSyntax('shopt -s extglob\necho @(a|b)\n', 'bash')).toBeUndefined();
    expect(checkSyntax("alias forever='while :; do'\nforever a; done\n", 'sh')).toBeUndefined();
  });
});

test.each(DIALECTS)('%s: deep nesting ends at the limit', (dialect) => {
  for (const opener of ['( ', '(', '$(', '"$(', '${a:-', '$((', '{ ', 'if ']) {
    expect(() => parse(opener.repeat(100_000), dialect), opener).toThrow(LimitError);
  }
});

test('long chains need no deep stack', () => {
  const text = `${'a && '.repeat(20_000)}[[ ${'a || '.repeat(20_000)}a ]]`;
  expect(wordsOf(parse(text))).toHaveLength(40_001);
});
