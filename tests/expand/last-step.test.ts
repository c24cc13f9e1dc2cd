// What the Words view shows last for a word must be what the command got.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import type { Step } from '../../interpreter/trace/events';
import type { WordTrace } from '../../interpreter/trace/words';
import { runCase, type Case } from '../support/run';
import { FILES, generateLines, scriptOf } from './generator';
import { spell, withInnerWords } from './words';

const CASES = path.join(import.meta.dirname, '../conformance/cases');
const SUITES = ['core', 'arguments', 'reports', 'ksh', 'pipelines', 'expansion'];

/** ksh's own types, which declare too, are named like `Color_t`. */
const DECLARATION =
  /^(export|readonly|local|typeset|declare|integer|float|nameref|compound|alias|command|builtin|enum|\w+_t)$/;

type Recorded = Case & { id: string; expect: Record<string, unknown> };

const readSuite = (suite: string): Recorded[] =>
  fs
    .readFileSync(path.join(CASES, `${suite}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const isComplete = (word: WordTrace) => !word.unfinished && !word.clipped && word.count === undefined;

/** Returns how many commands it could check. */
function check(steps: Step[], id: string): number {
  let commands = 0;
  for (const step of steps) {
    const where = `${id}, line ${step.place.line}`;
    for (const word of withInnerWords(step.words).filter(isComplete)) {
      const last = word.steps.at(-1);
      if (last) expect(spell(last), where).toEqual(word.fields);
    }
    const words = step.words.filter((word) => word.role === 'argument');
    if (step.kind !== 'command' || !step.argv?.length || !words.every(isComplete)) continue;
    const fields = words.flatMap((word) => word.fields);
    // In `local a=$b`, only the value is a word, and its role is that of an assignment.
    const isDeclaration = DECLARATION.test(fields[0]);
    const isPlain = (text: string) => !isDeclaration || !text.includes('=');
    expect(fields.filter(isPlain), where).toEqual(step.argv.filter(isPlain));
    for (const {
      fields: [value],
    } of step.words.filter(
      (word) => word.role === 'assignment' && isComplete(word) && word.place.start > words[0].place.start,
    )) {
      expect(step.argv.join(' '), where).toContain(value);
    }
    commands++;
  }
  return commands;
}

describe.each(DIALECTS)('the last step of each word in %s', (dialect) => {
  test.each(SUITES)('equals what the command received, over the %s cases', async (suite) => {
    const cases = readSuite(suite).filter((recorded) => dialect in recorded.expect);
    let commands = 0;
    for (const recorded of cases) {
      const { trace } = await runCase(recorded, { dialect, traced: true });
      commands += check(trace!.steps, recorded.id);
    }
    expect(commands).toBeGreaterThanOrEqual(cases.length / 2);
  });

  test('equals what a function prints of its arguments, over generated words', async () => {
    const lines = generateLines(dialect, 2, 300).filter((line) => /; show (?!"\$result"|yes|no)/.test(line));
    const { trace, stdout } = await runCase({ script: scriptOf(lines), files: FILES }, { dialect, traced: true });
    check(trace!.steps, 'generated');
    const shown = trace!.steps
      .filter((step) => step.argv?.[0] === 'show')
      .map(({ words: [, word] }) => {
        const fields = word.steps.length > 0 ? spell(word.steps.at(-1)!) : word.fields;
        return `${fields.length}:${fields.map((field) => `<${field}>`).join('')}`;
      });
    expect(shown.length).toBeGreaterThan(100);
    expect(shown).toEqual(
      stdout
        .trimEnd()
        .split('\n')
        .filter((line) => line !== 'failed'),
    );
  });
});
