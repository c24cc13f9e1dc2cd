// After changing a lesson, record it from the real shells: npx vitest run tests/lessons --update
import { describe, expect, test } from 'vitest';
import { LESSONS } from '../../assets/lessons';
import type { Lesson } from '../../assets/lessons/lesson';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { essence, hasRealShells, runReal, type Seen } from '../compare/real-shells';
import { runCase, type Case } from '../support/run';
import recording from './recorded.json';

const recorded: Record<string, { args: string[]; results: Record<string, Seen> }> = recording;

const caseOf = ({ script, stdin, files }: Lesson, args: string[]): Case => ({ script, stdin, files, args });
const listArguments = (lesson: Lesson): Case => ({
  script: `for word in ${lesson.arguments ?? ''}; do printf '%s\\0' "$word"; done`,
  files: lesson.files,
});
const fieldsOf = ({ stdout }: Seen) => stdout.split('\0').slice(0, -1);

test('there are at least 30, each with its own id', () => {
  expect(new Set(LESSONS.map(({ id }) => id)).size).toBe(LESSONS.length);
  expect(LESSONS.length).toBeGreaterThanOrEqual(30);
});

test.runIf(hasRealShells && process.platform === 'linux')('the recording is what the real shells give', async () => {
  const lists = await runReal(LESSONS.map(listArguments), ['bash']);
  const args = lists.map(({ bash }) => fieldsOf(bash));
  const results = await runReal(LESSONS.map((lesson, position) => caseOf(lesson, args[position])));
  const fresh = Object.fromEntries(
    LESSONS.map(({ id }, position) => [id, { args: args[position], results: results[position] }]),
  );
  await expect(`${JSON.stringify(fresh, undefined, 2)}\n`).toMatchFileSnapshot('./recorded.json');
});

describe.each(LESSONS)('$id', (lesson) => {
  test('its claims hold in the real shells', () => {
    expect(lesson.claims).not.toEqual([]);
    expect(lesson.script).toContain(lesson.focus);
    for (const { in: dialects = DIALECTS, prints, complains, status } of lesson.claims) {
      for (const dialect of dialects) {
        const real = recorded[lesson.id].results[dialect];
        if (prints !== undefined) expect(`\n${real.stdout}`, dialect).toContain(`\n${prints}\n`);
        if (complains !== undefined) expect(real.stderr, dialect).toContain(complains);
        if (status !== undefined) expect(real.status, dialect).toBe(status);
      }
    }
  });

  // The recording is of Linux's tools, whose padding and limits differ from other systems'.
  test.runIf(process.platform === 'linux')('Nacre gives what the real shells gave', async () => {
    const { args, results } = recorded[lesson.id];
    expect(fieldsOf(await runCase(listArguments(lesson), { dialect: 'bash' }))).toEqual(args);
    for (const dialect of DIALECTS) {
      const own = await runCase(caseOf(lesson, args), { dialect, traced: true });
      expect.soft(essence(own), dialect).toEqual(essence(results[dialect]));
    }
  });
});
