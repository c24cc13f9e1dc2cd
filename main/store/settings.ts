import { join } from 'node:path';
import * as v from 'valibot';
import { LIMIT_NAMES } from '../runs/limits';
import { inTurn, readJson, writeJson } from './json-file';
import { storeFolder } from './location';

const percent = v.pipe(v.number(), v.minValue(0), v.maxValue(100));
const whole = v.pipe(v.number(), v.integer());

const entries = {
  theme: v.picklist(['system', 'light', 'dark']),
  /** Run as the user types. */
  live: v.boolean(),
  lineHints: v.boolean(),
  outputOpen: v.boolean(),
  portableTools: v.boolean(),
  /** Makes the terminal readable by screen readers. */
  screenReader: v.boolean(),
  limits: v.record(v.picklist(LIMIT_NAMES), v.pipe(v.number(), v.minValue(0))),
  editorWidth: percent,
  editorHeight: percent,
  zoom: v.pipe(v.number(), v.minValue(-4), v.maxValue(8)),
  window: v.nullable(v.object({ x: whole, y: whole, width: whole, height: whole, maximized: v.boolean() })),
  /** The id of the document that was open last. */
  lastDocument: v.nullable(v.string()),
};

export type Settings = v.InferOutput<v.ObjectSchema<typeof entries, undefined>>;

export const settingsChange = v.partial(v.object(entries));

export const DEFAULT_SETTINGS: Settings = {
  theme: 'system',
  live: true,
  lineHints: true,
  outputOpen: false,
  portableTools: false,
  screenReader: false,
  limits: {},
  editorWidth: 33,
  editorHeight: 70,
  zoom: 0,
  window: null,
  lastDocument: null,
};

// Keys that a later release added are kept.
const stored = v.looseObject({ format: v.literal(1), ...settingsChange.entries });

const settingsPath = (): string => join(storeFolder(), 'settings.json');

export function readSettings(): Promise<Settings> {
  return inTurn(async () => ({ ...DEFAULT_SETTINGS, ...(await readJson(settingsPath(), stored)) }));
}

export function changeSettings(change: Partial<Settings>): Promise<void> {
  return inTurn(async () =>
    writeJson(settingsPath(), { format: 1, ...(await readJson(settingsPath(), stored)), ...change }),
  );
}
