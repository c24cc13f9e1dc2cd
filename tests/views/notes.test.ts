import { describe, expect, test } from 'vitest';
import { editedScript } from '../../interpreter/analysis/edit';
import { notesOf } from '../../interpreter/analysis/notes';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { CORRECT, MISTAKES } from './mistakes';
import { SKETCH, traced } from './traced';

describe('a mistake gets one note, whose edit mends it', () => {
  test.each(MISTAKES)('$id: $script', async ({ id, says, mended, dialect, ...mistake }) => {
    const notes = notesOf(await traced(mistake, { dialect }));
    expect(notes.map((note) => note.id)).toEqual([id]);
    const [{ message, edit }] = notes;
    expect(message).toContain(says);
    expect(edit !== undefined).toBe(mended !== undefined);
    if (!edit) return;
    const again = await traced({ ...mistake, script: editedScript(mistake.script, edit) }, { dialect });
    expect(again.stdout).toBe(mended);
    expect(notesOf(again).map((note) => note.id)).not.toContain(id);
  });
});

describe('a correct script gets none', () => {
  test.each(CORRECT)('$script', async (correct) => {
    for (const dialect of DIALECTS) expect(notesOf(await traced(correct, { dialect })), dialect).toEqual([]);
  });
});

test('the same script gets notes only in the dialects where it goes wrong', async () => {
  const found = async (dialect: (typeof DIALECTS)[number]) =>
    notesOf(await traced(SKETCH, { dialect })).map(({ line, id }) => `${line} ${id}`);
  expect(await found('bash')).toEqual(['3 split', '8 variable-lost']);
  expect(await found('ksh')).toEqual(['3 split']);
  expect(await found('zsh')).not.toContain('3 split');
});

test('text from eval is noted at the eval, and offers no edit', async () => {
  const [note] = notesOf(await traced("x=\n\neval '[ $x = a ]'"));
  expect(note).toMatchObject({ id: 'vanished', line: 3, edit: undefined });
});
