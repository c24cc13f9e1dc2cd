// The frame's commands, in the order of the menus. An id's first part names its menu, and the rest its section.
import { DIALECTS } from '../../interpreter/dialect/dialects';
import { bridge } from '../api';
import type { Command } from '../state/commands.svelte';
import { dialogs, type DialogName } from '../state/dialogs.svelte';
import { openDocument } from '../state/document.svelte';
import { exploration } from '../state/exploration.svelte';
import { shortPath } from '../state/machine';
import { chooseAndOpen, discardChanges, openBlank, openRecent } from '../state/opening';
import { runs } from '../state/runs.svelte';
import { save, saveExplorationAs, saveScriptAs } from '../state/saving';
import { VIEWS, selection, type ViewName } from '../state/selection.svelte';
import { changeSettings, settings } from '../state/settings.svelte';
import { terminals } from '../terminal/terminals.svelte';
import { copyComparison, exportComparison, exportPipeline, exportRun, run, runOnRealFiles } from './actions';

const show = (dialog: DialogName) => (): void => {
  dialogs.open = dialog;
};

const toggle = (name: 'live' | 'lineHints' | 'outputOpen') => (): void => changeSettings({ [name]: !settings[name] });

/** The way out of the editor and the terminal, which both use Tab. */
function focusNextPane(): void {
  const panes = [...document.querySelectorAll<HTMLElement>('[data-area]')];
  const next = panes[(panes.findIndex((pane) => pane.contains(document.activeElement)) + 1) % panes.length];
  const stops = ['[contenteditable=true]', '[role=tab][aria-selected=true]', 'button:enabled'];
  stops.flatMap((stop) => next.querySelector<HTMLElement>(stop) ?? [])[0]?.focus();
}

const zoomBy = (steps: number) => (): void =>
  changeSettings({ zoom: Math.max(-4, Math.min(8, settings.zoom + steps)) });

/** A browser has its own. */
const ZOOM: Command[] = [
  { id: 'view.zoom.in', title: 'Zoom in', keys: 'Mod+=', run: zoomBy(0.5) },
  { id: 'view.zoom.out', title: 'Zoom out', keys: 'Mod+-', run: zoomBy(-0.5) },
  { id: 'view.zoom.reset', title: 'Actual size', keys: 'Mod+0', run: () => changeSettings({ zoom: 0 }) },
];

// A browser keeps Mod with N or a digit for its windows and tabs.
const MOD = bridge ? 'Mod' : 'Alt';

export const FRAME_COMMANDS: Command[] = [
  { id: 'file.open.blank', title: 'New script', keys: `${MOD}+N`, run: openBlank },
  { id: 'file.open.choose', title: 'Open…', keys: 'Mod+O', run: chooseAndOpen },
  { id: 'file.open.examples', title: 'Examples…', keys: 'Mod+Shift+E', run: show('gallery') },
  { id: 'file.save.now', title: 'Save', keys: 'Mod+S', run: save },
  { id: 'file.save.script', title: 'Save script as…', keys: 'Mod+Shift+S', run: saveScriptAs },
  { id: 'file.save.exploration', title: 'Save with inputs as .nacre…', run: saveExplorationAs },
  { id: 'file.save.discard', title: 'Discard unsaved changes…', run: discardChanges },
  { id: 'file.export.html', title: 'Export run as a web page…', run: exportRun },
  { id: 'file.export.svg', title: 'Export pipeline as SVG…', run: exportPipeline },
  { id: 'file.export.markdown', title: 'Export comparison as Markdown…', run: exportComparison },
  { id: 'file.export.copy', title: 'Copy comparison as Markdown', run: copyComparison },

  { id: 'view.palette', title: 'All commands…', keys: 'Mod+K', run: show('palette') },
  ...Object.entries(VIEWS).map(([view, title], index) => ({
    id: `view.show.${view}`,
    title: `Show ${title}`,
    keys: `${MOD}+${index + 1}`,
    run: () => (selection.view = view as ViewName),
  })),
  { id: 'view.part.output', title: 'Show or hide the output', keys: 'Mod+J', run: toggle('outputOpen') },
  { id: 'view.part.hints', title: 'Show or hide results at line ends', run: toggle('lineHints') },
  { id: 'view.part.next', title: 'Go to the next pane', keys: 'F6', run: focusNextPane },
  ...(['system', 'light', 'dark'] as const).map((theme) => ({
    id: `view.theme.${theme}`,
    title: `Use the ${theme} theme`,
    run: () => changeSettings({ theme }),
  })),
  ...(bridge ? ZOOM : []),

  { id: 'run.now.start', title: 'Run', keys: 'Mod+Enter', run },
  { id: 'run.now.terminal', title: 'Run in the terminal', keys: 'Mod+Shift+Enter', run: () => terminals.runScript() },
  { id: 'run.now.stop', title: 'Stop', keys: 'Mod+.', run: () => runs.stop() },
  { id: 'run.now.live', title: 'Turn running as you type on or off', run: toggle('live') },
  ...DIALECTS.map((dialect, index) => ({
    id: `run.dialect.${dialect}`,
    title: `Switch to ${dialect}`,
    keys: `Ctrl+Shift+${index + 1}`,
    run: () => (exploration.dialect = dialect),
  })),
  { id: 'run.sandbox.show', title: 'What the sandbox enforces…', run: show('sandbox') },
  { id: 'run.sandbox.leave', title: 'Run on real files…', run: runOnRealFiles },

  { id: 'app.settings', title: 'Settings…', keys: 'Mod+,', run: show('settings') },
  { id: 'help.about', title: 'About Nacre and its libraries', run: show('about') },
];

export function recentCommands(): Command[] {
  return openDocument.recent
    .filter(({ id }) => id !== openDocument.id)
    .map(({ id, name, path, unsaved, preview }) => ({
      id: `recent.${id}`,
      title: `${path ? shortPath(path) : `${name}: ${preview}`}${unsaved ? ' (unsaved)' : ''}`,
      run: () => openRecent(id),
    }));
}
