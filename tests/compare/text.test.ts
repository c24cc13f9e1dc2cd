import fs from 'node:fs';
import { expect, test } from 'vitest';
import { comparisonMarkdown } from '../../interpreter/analysis/compare/markdown';
import { differencesPage, ruleEntries, searchRules } from '../../interpreter/analysis/compare/reference';
import { saidOf } from '../../interpreter/analysis/compare/sentences';
import { compareCase } from './in-process';

test('docs/differences.md is current (npm run docs:differences)', () => {
  const page = fs.readFileSync(new URL('../../docs/differences.md', import.meta.url), 'utf8');
  expect(page.replaceAll('\r\n', '\n') === differencesPage()).toBe(true);
});

test('rules are found by their option, their words and their syntax', () => {
  const headlines = (search: string) => searchRules(ruleEntries(), search).map(({ headline }) => headline);
  expect(headlines('lastpipe')).toContain("ksh and zsh run a pipeline's last stage in the current shell");
  expect(headlines('[[ TEST')[0]).toBe('sh does not have the `[[ ... ]]` test');
  expect(headlines('no-such-thing')).toEqual([]);
});

test.each([
  [['zsh'], 'splits a word', true, 'zsh does not split a word'],
  [['sh', 'ksh'], 'has arrays', false, 'sh and ksh have arrays'],
  [['sh', 'ksh'], 'passes it on', true, 'sh and ksh do not pass it on'],
  [['sh', 'ksh'], 'applies it', false, 'sh and ksh apply it'],
  [['sh', 'ksh'], 'goes on', false, 'sh and ksh go on'],
  [['sh', 'ksh'], 'refuses it', false, 'sh and ksh refuse it'],
  [['sh', 'ksh'], 'cannot expand it', false, 'sh and ksh cannot expand it'],
] as const)('%j, %s, negated %s', (dialects, phrase, isNegated, sentence) => {
  expect(saidOf(dialects, phrase, isNegated)).toBe(sentence);
});

test('Markdown has the script, a table and the causes', async () => {
  const inputs = { script: 'printf "<%s>" $1\n', args: ['a b'] };
  const markdown = comparisonMarkdown(await compareCase(inputs), inputs);
  expect(markdown).toContain('```sh\nprintf "<%s>" $1\n```\n\nArguments: `\'a b\'`');
  expect(markdown).toContain('| Line 1 `$1` | `a` `b` | `a` `b` | `a` `b` | `a b` |');
  expect(markdown).toMatch(/^1\. \*\*zsh does not split .*\(line 1\).*Proved/m);
});

test("a script's text cannot break out of the Markdown", async () => {
  const inputs = { script: "echo '```'\nprintf '%s\\n' 'a|b' '<img src=x>' '`'\n", args: [] };
  const markdown = comparisonMarkdown(await compareCase(inputs), inputs);
  expect(markdown).toMatch(/^````sh\n/);
  expect(markdown).toContain('| Output | ```` ``` ````<br>`a\\|b`<br>`<img src=x>`<br>`` ` `` |');
});
