import { expect, test } from 'vitest';
import { helpSentence, syntaxHelp } from '../../interpreter/analysis/syntax-help';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { runCase } from '../support/run';

/** The pointer is at the character after ‸. */
function helpAt(marked: string, dialect: (typeof DIALECTS)[number] = 'sh') {
  return syntaxHelp(marked.replace('‸', ''), marked.indexOf('‸'), dialect);
}

test.each([
  ['echo $‸{#}', 'The number of arguments'],
  ['cat ‸<<-E\n\tx\n\tE', 'strips tabs'],
  ['ls 2‸>&1', 'Points error output at the place where output leads'],
  ['for ‸i; do :; done', 'Without `in`'],
  ['f ${‸1+"$@"}', 'An old spelling of `"$@"`'],
  ['‸#!/bin/sh\n:', '`sh` is dash'],
  ['if false; then echo "${f‸%.*}"; fi', 'shortest match'],
  ["echo '‸$x'", 'Single quotes'],
  ['a ‸|| b', 'only if what came before failed'],
  ['sleep 1 ‸&', 'in the background'],
  ['[ ‸-f x ]', 'regular file'],
  ['case x in a) : ‸;; esac', 'Ends this branch'],
  ['echo ${(‸l:5::0:)i}', 'pads on the left with `0`'],
])('%j', (marked, part) => {
  expect(helpSentence(helpAt(marked)!)).toContain(part);
});

test.each(['ls # ‸| sort', 'echo ‸for', 'echo ‸-f', ''])('there is nothing to say about %j', (marked) => {
  expect(helpAt(marked)).toBeUndefined();
});

test.each([
  ['‸[[ a ]] && echo yes', 'yes'],
  ['cat ‸<<<a', 'a'],
  ['x=ab; echo ${‸x^^}', 'AB'],
  ['x=ab; echo ${‸x/a/c}', 'cb'],
  ['x=a; echo ${(‸U)x}', 'A'],
  ['x=a; x‸+=b; echo $x', 'ab'],
  ['a=(p q); echo ${‸!a[@]}', '0 1'],
  ['echo ‸{1..2}', '1 2'],
  ["echo ‸$'\\x41'", 'A'],
  ['echo ‸${ echo a; }', 'a'],
  ['cat ‸<(echo a)', 'a'],
  ['‸repeat 1 echo a', 'a'],
  ['f() { ‸local x=1; echo $x; }; f', '1'],
  ['case a in a) echo b ‸;& c) echo d; esac', 'b\nd'],
])('the dialects named for %j are those that run it', async (marked, output) => {
  const working = [];
  for (const dialect of DIALECTS) {
    if ((await runCase(marked.replace('‸', ''), { dialect })).stdout === `${output}\n`) working.push(dialect);
  }
  for (const dialect of DIALECTS) expect(helpAt(marked, dialect)?.dialects, dialect).toEqual(working);
});
