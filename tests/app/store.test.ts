import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { keepDraft, listRecent, readDraft, type Draft } from '../../main/store/drafts';
import { parseExploration } from '../../main/store/exploration';
import { takeWarnings } from '../../main/store/json-file';
import { DEFAULT_SETTINGS, changeSettings, readSettings } from '../../main/store/settings';

let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'nacre-store-'));
  vi.stubEnv('NACRE_CONFIG_DIR', folder);
  return () => rmSync(folder, { recursive: true });
});

function draft(id: string, unsaved: boolean, script = '#!/bin/sh\n  echo hi\n'): Draft {
  const exploration = parseExploration(JSON.stringify({ nacre: 1, script }), id);
  return { id, unsaved, exploration, encoding: { encoding: 'utf-8', byteOrderMark: false } };
}

test('settings and drafts of format 1 open whole', async () => {
  cpSync(new URL('fixtures/store-1', import.meta.url), folder, { recursive: true });
  const [settings, kept] = ['settings.json', 'drafts/greet.json'].map((name) =>
    JSON.parse(readFileSync(join(folder, name), 'utf8')),
  );
  expect({ ...(await readSettings()), format: 1 }).toMatchObject(settings);
  expect({ ...(await readDraft('greet')), format: 1, updated: kept.updated }).toMatchObject(kept);
});

test('changes made at the same moment are all kept', async () => {
  await Promise.all([
    changeSettings({ theme: 'dark' }),
    changeSettings({ live: false }),
    changeSettings({ theme: 'light' }),
  ]);
  expect(await readSettings()).toMatchObject({ ...DEFAULT_SETTINGS, theme: 'light', live: false });
});

test.each(['{"format": 1, "theme": "da', '{"format": 1, "theme": "mauve"}', ''])(
  'the damaged settings %j are set aside, not overwritten',
  async (damaged) => {
    writeFileSync(join(folder, 'settings.json'), damaged);
    await changeSettings({ live: false });
    const aside = join(folder, readdirSync(folder).find((name) => name.includes('damaged')) ?? '');
    expect(readFileSync(aside, 'utf8')).toBe(damaged);
    expect(takeWarnings()).toEqual([expect.stringContaining(aside)]);
    expect(await readSettings()).toMatchObject({ theme: 'system', live: false });
  },
);

test('settings of a later release survive a change', async () => {
  writeFileSync(join(folder, 'settings.json'), '{"format": 1, "later": [1]}');
  await changeSettings({ zoom: 1 });
  expect(JSON.parse(readFileSync(join(folder, 'settings.json'), 'utf8'))).toEqual({ format: 1, later: [1], zoom: 1 });
});

test('the last draft written is the one read', async () => {
  await Promise.all(['x'.repeat(1_000_000), 'last'].map((script) => keepDraft(draft('one', true, script))));
  expect((await readDraft('one'))?.exploration.script).toBe('last');
});

test('saved files drop off the recent list, and unsaved work never does', async () => {
  const clock = vi.spyOn(Date, 'now');
  for (let index = 0; index < 20; index++) {
    clock.mockReturnValue(index);
    await keepDraft(draft(`d${index}`, index === 0));
  }
  clock.mockRestore();
  const recent = await listRecent();
  expect(recent.map(({ id }) => id).join(' ')).toBe('d19 d18 d17 d16 d15 d14 d13 d12 d11 d10 d9 d8 d0');
  expect(recent[0].preview).toBe('echo hi');
  expect(readdirSync(join(folder, 'drafts'))).toHaveLength(13);
});
