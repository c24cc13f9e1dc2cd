import type { Dialect } from '../../interpreter/dialect/dialects';
import type { RunSummary } from '../../main/runs/summary';
import type { TerminalSize } from '../../main/runs/types';
import { api } from '../api';
import { inputsWith } from '../state/exploration.svelte';
import { runs, type StartOptions } from '../state/runs.svelte';
import { sandbox } from '../state/sandbox.svelte';
import { selection } from '../state/selection.svelte';

/** The Terminal view's two tabs. Both go on while another view is shown. */
class Terminals {
  tab = $state<'script' | 'real shell'>('script');
  shell = $state.raw<RunSummary>();
  size: TerminalSize = { columns: 100, rows: 30 };

  constructor() {
    api.on('run.updated', (summary) => {
      if (summary.id === this.shell?.id) this.shell = summary;
    });
  }

  runScript(options?: StartOptions): Promise<void> {
    selection.view = 'terminal';
    this.tab = 'script';
    return runs.start({ ...options, terminal: this.size });
  }

  async openShell(dialect: Dialect): Promise<void> {
    await this.closeShell();
    const inputs = { ...inputsWith([]), stdin: '' };
    this.shell = await api.call('terminal.openShell', { inputs, dialect, terminal: this.size, ...sandbox.runOptions });
  }

  async closeShell(): Promise<void> {
    const run = this.shell?.id;
    this.shell = undefined;
    if (run !== undefined) await api.call('run.release', { run });
  }
}

export const terminals = new Terminals();
