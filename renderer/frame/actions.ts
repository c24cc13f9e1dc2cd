import { commandLine, code } from '../../interpreter/analysis/phrases';
import { api } from '../api';
import { scriptArguments } from '../state/arguments.svelte';
import { dialogs } from '../state/dialogs.svelte';
import { openDocument } from '../state/document.svelte';
import { exploration } from '../state/exploration.svelte';
import { baseName, folderOf, withExtension } from '../state/machine';
import { copyText } from '../state/notices.svelte';
import { runs, type RunState } from '../state/runs.svelte';
import { sandbox } from '../state/sandbox.svelte';
import { saveAs } from '../state/saving';
import { selection } from '../state/selection.svelte';
import { terminals } from '../terminal/terminals.svelte';

/** With the Terminal in view, a run is one that can be typed into. */
export function run(): Promise<void> {
  return selection.view === 'terminal' ? terminals.runScript() : runs.start();
}

export async function runOnRealFiles(): Promise<void> {
  const suggested = exploration.folder ?? (openDocument.file && folderOf(openDocument.file.path));
  const folder = await dialogs.choosePath({ kind: 'folder', title: 'Choose the folder to run in', suggested });
  if (!folder) return;
  const { name, dialect, script } = exploration;
  const { args, error } = await scriptArguments.expand(folder);
  if (error) throw new Error(`The arguments could not be expanded: ${error}`);
  const agreed = await dialogs.confirm({
    title: 'Run on your real files?',
    text: [
      `${code(commandLine([name, ...args]))} will run once, as ${dialect}, in ${folder}.`,
      'It is not confined. It can change or delete anything that you can, and use the network. Nacre cannot undo it.',
    ],
    agree: `Run once as ${dialect}`,
    dangerous: true,
  });
  if (!agreed) return;
  if (script !== exploration.script) throw new Error('The script changed while you were asked, so it was not run.');
  selection.view = 'terminal';
  await terminals.runScript({ inPlace: folder, args });
}

export async function trustScript(): Promise<void> {
  sandbox.trusted = await dialogs.confirm({
    title: "Use this machine's programs without a sandbox?",
    text: [
      'The script still starts in a scratch folder, but nothing keeps it there: it can change or delete your files and use the network.',
      'Each press of Run runs it four times, once in each dialect. This lasts until you open another script.',
    ],
    agree: 'I trust this script',
    dangerous: true,
  });
}

function currentRun(): RunState {
  if (!runs.current) throw new Error('There is no run to export yet. Run the script first.');
  return runs.current;
}

const exportName = (extension: string): string => withExtension(baseName(exploration.name), extension);

export async function exportRun(): Promise<void> {
  await saveAs(exportName('html'), await api.call('export.html', { run: currentRun().id }));
}

export async function exportPipeline(): Promise<void> {
  const { id, pipelineCount } = currentRun();
  if (pipelineCount === 0) throw new Error('This run has no pipeline to export.');
  await saveAs(exportName('svg'), await api.call('export.svg', { run: id, line: selection.line }));
}

function comparisonAsMarkdown(): Promise<string> {
  if (!runs.finished) throw new Error('A comparison needs all four dialects to have run to their end.');
  const { sh, bash, ksh, zsh } = runs.finished;
  return api.call('export.markdown', { runs: { sh: sh.id, bash: bash.id, ksh: ksh.id, zsh: zsh.id } });
}

export async function exportComparison(): Promise<void> {
  await saveAs(exportName('md'), await comparisonAsMarkdown());
}

export async function copyComparison(): Promise<void> {
  await copyText(await comparisonAsMarkdown());
}
