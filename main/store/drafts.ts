// What was open, one file each: the recent files with their inputs, and all work that has not been saved.
import { createHash } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as v from 'valibot';
import { explorationSchema } from './exploration';
import { inTurn, readJson, writeJson } from './json-file';
import { storeFolder } from './location';

const RECENT_FILES = 12;

export const draftId = v.pipe(v.string(), v.regex(/^[\w-]{1,64}$/));

const fileFormat = v.object({ encoding: v.string(), byteOrderMark: v.boolean() });

export const draftSchema = v.object({
  id: draftId,
  exploration: explorationSchema,
  /** The script or .nacre file that it was opened from or saved to. */
  file: v.optional(v.object({ path: v.string(), stamp: v.string() })),
  encoding: fileFormat,
  unsaved: v.boolean(),
});

export type Draft = v.InferOutput<typeof draftSchema>;

export interface RecentEntry {
  id: string;
  name: string;
  path?: string;
  unsaved: boolean;
  /** The script's first command, to tell untitled drafts apart. */
  preview: string;
  updated: number;
}

const stored = v.object({ format: v.literal(1), updated: v.number(), ...draftSchema.entries });

const draftsFolder = (): string => join(storeFolder(), 'drafts');
const pathOf = (id: string): string => join(draftsFolder(), `${id}.json`);

export function draftIdFor(path: string): string {
  return createHash('sha256').update(path).digest('hex').slice(0, 32);
}

export function readDraft(id: string): Promise<Draft | undefined> {
  return inTurn(() => readJson(pathOf(id), stored));
}

export function keepDraft(draft: Draft): Promise<void> {
  return inTurn(() => writeJson(pathOf(draft.id), { format: 1, updated: Date.now(), ...draft }));
}

export function discardDraft(id: string): Promise<void> {
  return inTurn(() => rm(pathOf(id), { force: true }));
}

async function entryFor(fileName: string): Promise<RecentEntry[]> {
  const draft = await readJson(join(draftsFolder(), fileName), stored);
  if (!draft) return [];
  const { id, file, exploration, unsaved, updated } = draft;
  const preview = /^[ \t]*([^#\s].{0,60})/m.exec(exploration.script)?.[1] ?? '';
  return [{ id, name: file ? basename(file.path) : exploration.name, path: file?.path, unsaved, preview, updated }];
}

/** Newest first. Saved files drop off the end of the list; unsaved work never does. */
export function listRecent(): Promise<RecentEntry[]> {
  return inTurn(async () => {
    const names = await readdir(draftsFolder()).catch((): string[] => []);
    const entries = (await Promise.all(names.filter((name) => name.endsWith('.json')).map(entryFor))).flat();
    entries.sort((left, right) => right.updated - left.updated);
    const old = entries.filter((entry) => !entry.unsaved).slice(RECENT_FILES);
    await Promise.all(old.map((entry) => rm(pathOf(entry.id), { force: true })));
    return entries.filter((entry) => !old.includes(entry));
  });
}
