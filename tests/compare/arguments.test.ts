import { describe, expect, test } from 'vitest';
import { ARGUMENT_FORMS, DEFAULT_IFS, formScript, wordForm } from '../../interpreter/analysis/compare/argument-forms';
import { AWKWARD_CASES } from '../../interpreter/analysis/compare/awkward';
import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';
import { AwkwardTrials, runForm } from '../../main/compare/arguments';
import type { Case } from '../support/run';
import { laboratoryFor } from './in-process';
import { hasRealShells, runReal } from './real-shells';

const COLUMNS = DIALECTS.map((dialect) => ({ dialect }));

describe.runIf(hasRealShells).each([DEFAULT_IFS, ':', null])('the matrix with IFS %j', (ifs) => {
  const args = ['-a', '-b', 'one two', '', 'x:y'];
  test.each(ARGUMENT_FORMS)('has what the real shells give for $label', async (form) => {
    const { cells } = await runForm(form, ifs, COLUMNS, laboratoryFor({ script: '', args }));
    const [results] = await runReal([{ script: formScript(form, ifs), args, files: form.files }]);
    for (const dialect of DIALECTS) {
      const real = results[dialect];
      const { fields, error } = cells[dialect] ?? {};
      const printed = fields?.length === 0 ? '[]\n' : (fields ?? []).map(({ text }) => `[${text}]\n`).join('');
      expect
        .soft({ printed, fails: error !== undefined }, dialect)
        .toEqual({ printed: real.stdout, fails: real.stderr !== '' });
    }
  });
});

test("a user's row that does not parse shows each shell's error", async () => {
  const { cells, groups } = await runForm(wordForm('"$@'), DEFAULT_IFS, COLUMNS.slice(0, 2), laboratoryFor(''));
  expect(cells.sh?.error).toMatch(/quoted string/);
  expect(groups).toEqual([['sh', 'bash']]);
});

/** The cases that are not fine, as "Spaces breaks 2". */
async function troubles(testCase: Case, dialect: Dialect) {
  const trials = new AwkwardTrials({ dialect }, laboratoryFor(testCase));
  const results = await Promise.all(
    AWKWARD_CASES.map(async (awkward) => ({ ...awkward, ...(await trials.judge(awkward)) })),
  );
  return results.filter(({ state }) => state !== 'fine').map(({ label, state, line }) => `${label} ${state} ${line}`);
}

describe('awkward arguments', () => {
  test.each(DIALECTS)('do not break a careful script in %s', async (dialect) => {
    const script = 'for name do\n  printf \'%s has %s\\n\' "$name" "${#name}"\ndone\n';
    expect(await troubles({ script, args: ['x'] }, dialect)).toEqual([]);
  });

  test('break an unquoted parameter, in zsh only by vanishing', async () => {
    const testCase = { script: ':\nprintf "<%s>" $1\n', args: ['x'] };
    expect(await troubles(testCase, 'bash')).toEqual([
      'Empty breaks 2',
      'Spaces breaks 2',
      'A glob breaks 2',
      'A newline breaks 2',
    ]);
    expect(await troubles(testCase, 'zsh')).toEqual(['Empty breaks 2']);
  });

  test('break echo by a dash, and in sh by a backslash', async () => {
    const testCase = { script: 'echo "$1"\n', args: ['x'] };
    expect(await troubles(testCase, 'bash')).toEqual(['A leading dash breaks 1']);
    expect(await troubles(testCase, 'sh')).toEqual(['A leading dash breaks 1', 'A backslash breaks 1']);
  });

  test('get files of their names, and a program takes one for an option', async () => {
    const testCase = { script: 'for f do\n  wc -l "$f"\ndone\n', args: ['a.txt'], files: { 'a.txt': 'a\n' } };
    expect(await troubles(testCase, 'bash')).toEqual(['Empty breaks 2', 'A leading dash breaks 2']);
  });

  test('find $10, a missing argument, and tell a usage message from a break', async () => {
    expect(await troubles({ script: ': "$10"\n' }, 'ksh')).toEqual(['More than nine breaks 1']);
    expect(await troubles({ script: 'set -u\n: "$1"\n' }, 'bash')).toEqual(['None breaks 2']);
    expect(await troubles({ script: '[ $# -gt 0 ] ||\n  exit 2\n' }, 'bash')).toEqual(['None differs 2']);
  });

  test('are tried in the place of each operand', async () => {
    expect(await troubles({ script: ': "$1" "$2" $3\n', args: ['-v', 'a', 'b'] }, 'bash')).toContain('Spaces breaks 1');
  });
});
