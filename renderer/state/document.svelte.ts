// What is open, and where it came from. It is always kept as a draft, so opening something else loses nothing.
import type { Example, Lesson } from '../../assets/lessons/lesson';
import type { FileFormat } from '../../main/files/types';
import type { Draft, RecentEntry } from '../../main/store/drafts';
import { api } from '../api';
import { dialogs } from './dialogs.svelte';
import { blankExploration, exploration } from './exploration.svelte';
import { messageOf, notifyError } from './notices.svelte';
import { runs } from './runs.svelte';
import { sandbox } from './sandbox.svelte';
import { selection } from './selection.svelte';
import { changeSettings, settings } from './settings.svelte';

export const PLAIN_UTF8: FileFormat = { encoding: 'utf-8', byteOrderMark: false };

export const isExplorationFile = (path: string): boolean => /\.nacre$/i.test(path);

const firstCommandIn = (script: string): number => script.search(/^[^#\s]|$(?![^])/m);

class OpenDocument {
  id = $state('');
  file = $state.raw<Draft['file']>();
  encoding = $state.raw(PLAIN_UTF8);
  lesson = $state.raw<Lesson>();
  /** The user's own work, while an example is open in its place. */
  previous = $state.raw<Draft>();
  /** The file was changed or removed by something else while there were unsaved changes here. */
  conflict = $state<'changed' | 'removed'>();
  /** A new object for each document that is opened, with the offset at which the cursor starts. */
  opening = $state.raw({ cursor: 0 });
  recent = $state.raw<RecentEntry[]>([]);

  private saved = $state<string>();
  private kept = '';
  private inStore = false;

  /** What saving would write. A script's file does not hold its inputs. */
  readonly content = $derived(
    this.file && !isExplorationFile(this.file.path)
      ? JSON.stringify(this.encoding) + exploration.script
      : runs.inputsKey + exploration.script + (this.file ? exploration.dialect : ''),
  );
  readonly unsaved = $derived(this.content !== this.saved);

  get draft(): Draft {
    const { id, file, encoding, unsaved } = this;
    return { id, exploration: $state.snapshot(exploration), file, encoding, unsaved };
  }

  markSaved(content = this.content): void {
    this.saved = content;
    this.conflict = undefined;
  }

  /** Writes the draft, unless it is an example that the user has not touched. */
  async keep(): Promise<void> {
    const { draft } = this;
    const text = JSON.stringify(draft);
    if (!draft.id || text === this.kept || !(draft.file || draft.unsaved || this.inStore)) return;
    const worthKeeping = draft.file !== undefined || draft.unsaved;
    this.kept = text;
    this.inStore = worthKeeping;
    if (worthKeeping && settings.lastDocument !== draft.id) changeSettings({ lastDocument: draft.id });
    try {
      await (worthKeeping ? api.call('draft.keep', draft) : api.call('draft.discard', draft));
    } catch (error) {
      this.kept = '';
      throw error;
    }
    const listed = this.recent.find((entry) => entry.id === draft.id);
    if (listed?.unsaved !== draft.unsaved || listed !== this.recent[0]) await this.refreshRecent();
  }

  async refreshRecent(): Promise<void> {
    this.recent = await api.call('draft.list');
    (await api.call('store.warnings')).forEach(notifyError);
  }

  /** Whether it is safe to leave: the draft is written, or the user accepts that it could not be. */
  private async mayLeave(): Promise<boolean> {
    try {
      await this.keep();
      return true;
    } catch (error) {
      const text = [`They could not be kept as a draft: ${messageOf(error)}`];
      const title = `Lose your changes to ${exploration.name}?`;
      return !this.unsaved || dialogs.confirm({ title, text, agree: 'Lose them', dangerous: true });
    }
  }

  /** Answers whether it was opened. */
  async replaceWith(draft: Draft, cursor = firstCommandIn(draft.exploration.script)): Promise<boolean> {
    if (this.id !== draft.id && !(await this.mayLeave())) return false;
    runs.clear();
    Object.assign(exploration, blankExploration(), structuredClone(draft.exploration));
    ({ id: this.id, file: this.file, encoding: this.encoding } = draft);
    this.lesson = this.previous = this.conflict = undefined;
    this.saved = draft.unsaved ? undefined : this.content;
    this.inStore = sandbox.trusted = false;
    this.opening = { cursor };
    return true;
  }
}

export const openDocument = new OpenDocument();

export function untitledDraft(content: Partial<Draft['exploration']>): Draft {
  const id = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
  return { id, exploration: { ...blankExploration(), ...content }, encoding: PLAIN_UTF8, unsaved: false };
}

export async function openExample(example: Example | Lesson): Promise<void> {
  const { name, script, stdin = '', environment = {}, dialect = 'bash', focus, view = 'words' } = example;
  const files = Object.entries(example.files ?? {}).map(([path, content]) => ({ path, content }));
  const content = { name, script, arguments: example.arguments ?? '', stdin, files, environment, dialect };
  const isOwnWork = openDocument.file !== undefined || openDocument.unsaved;
  const previous = openDocument.previous ?? (openDocument.id && isOwnWork ? openDocument.draft : undefined);
  const cursor = focus && script.includes(focus) ? script.indexOf(focus) : undefined;
  if (!(await openDocument.replaceWith(untitledDraft($state.snapshot(content)), cursor))) return;
  openDocument.previous = previous;
  openDocument.lesson = 'question' in example ? example : undefined;
  selection.view = view;
}
