import { homedir } from 'node:os';
import { sep } from 'node:path';
import * as v from 'valibot';
import { endOfOutput } from '../../../interpreter/analysis/output-end';
import { encode } from '../../../interpreter/base/bytes';
import { writeAtomically } from '../../files/atomic';
import { DEFAULT_RUN_LIMITS } from '../../runs/limits';
import { discardDraft, draftId, draftIdFor, draftSchema, keepDraft, listRecent, readDraft } from '../../store/drafts';
import { explorationSchema, formatExploration, parseExploration } from '../../store/exploration';
import { takeWarnings } from '../../store/json-file';
import { DEFAULT_SETTINGS, changeSettings, readSettings, settingsChange, type Settings } from '../../store/settings';
import { VERSION } from '../../version';
import type { ApiContext, Launch } from '../context';
import { method } from '../method';
import { nothing, path, runId } from '../schemas';

export interface AppEvents {
  /** A native menu's item was chosen. */
  'app.command': { id: string };
  /** The system, or a second `nacre`, asks for a file to be opened. */
  'app.launch': Launch;
}

const menuCommands = v.array(v.object({ id: v.string(), title: v.string(), keys: v.optional(v.string()) }));
const pathRequest = v.object({
  kind: v.picklist(['open', 'folder', 'save']),
  title: v.string(),
  suggested: v.optional(v.string()),
});

export type MenuCommand = v.InferOutput<typeof menuCommands>[number];
export type PathRequest = v.InferOutput<typeof pathRequest>;

/** What only Electron can do. */
export interface DesktopServices {
  /** Null if the user cancels. */
  choosePath(request: PathRequest): Promise<string | null>;
  setMenu(commands: MenuCommand[]): void;
  showDocument(document: { path?: string; unsaved: boolean }): void;
  applySettings(change: Partial<Settings>): void;
}

function desktopOf({ desktop }: ApiContext): DesktopServices {
  if (!desktop) throw new Error('Only the desktop app can do that.');
  return desktop;
}

export const appMethods = {
  'app.start': method(nothing, async (_params, { launch }) => {
    const unreadable: string[] = [];
    const settings = await readSettings().catch((error: Error) => {
      unreadable.push(error.message);
      return DEFAULT_SETTINGS;
    });
    const machine = { version: VERSION, home: homedir(), separator: sep, defaultLimits: DEFAULT_RUN_LIMITS };
    return { launch, settings, machine, unreadable };
  }),
  'store.warnings': method(nothing, takeWarnings),
  'settings.change': method(settingsChange, (change, { desktop }) => {
    desktop?.applySettings(change);
    return changeSettings(change);
  }),

  'draft.list': method(nothing, listRecent),
  'draft.idFor': method(v.object({ path }), (params) => draftIdFor(params.path)),
  'draft.read': method(v.object({ id: draftId }), ({ id }) => readDraft(id)),
  'draft.keep': method(draftSchema, keepDraft),
  'draft.discard': method(v.object({ id: draftId }), ({ id }) => discardDraft(id)),

  'output.end': method(v.object({ run: runId }), ({ run }, { runs }) => endOfOutput(runs.get(run).trace.output)),

  'exploration.parse': method(v.object({ text: v.string(), name: v.string() }), ({ text, name }) =>
    parseExploration(text, name),
  ),
  'exploration.format': method(explorationSchema, formatExploration),

  'desktop.choosePath': method(pathRequest, (request, context) => desktopOf(context).choosePath(request)),
  /** Answers with the path, or null if the user cancels. */
  'desktop.export': method(v.object({ name: v.string(), text: v.string() }), async ({ name, text }, context) => {
    const target = await desktopOf(context).choosePath({ kind: 'save', title: 'Export', suggested: name });
    if (target) await writeAtomically(target, encode(text));
    return target;
  }),
  'desktop.setMenu': method(menuCommands, (commands, context) => desktopOf(context).setMenu(commands)),
  'desktop.showDocument': method(v.object({ path: v.optional(path), unsaved: v.boolean() }), (document, context) =>
    desktopOf(context).showDocument(document),
  ),
};
