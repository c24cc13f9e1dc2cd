import type { ByDialect, Comparison, Witness } from '../../interpreter/analysis/compare/report';
import type { PerDialect } from '../../interpreter/dialect/dialects';
import type { Stage } from '../../main/compare/comparison';
import { api } from '../api';
import { messageOf } from '../state/notices.svelte';
import { runs } from '../state/runs.svelte';

/** The ids of the four runs, once all have ended. */
export function finishedRuns(): PerDialect<number> | undefined {
  const { sh, bash, ksh, zsh } = runs.finished ?? {};
  return sh && bash && ksh && zsh && { sh: sh.id, bash: bash.id, ksh: ksh.id, zsh: zsh.id };
}

/** The comparison of the runs that are shown. The view, the editor's marks and the tab's badge all read it. */
class CurrentComparison {
  value = $state.raw<Comparison>();
  /** What is being worked on; undefined when nothing is. */
  stage = $state<Stage | 'aligning'>();
  error = $state<string>();
  /** It was stopped, or never started, before it was complete. */
  isIncomplete = $state(false);
  verifies = $state(false);
  witnesses = $state.raw<ByDialect<Witness>>();
  private runs: PerDialect<number> | undefined;
  private turn = 0;

  constructor() {
    api.on('compare.progress', ({ run, stage, comparison }) => {
      if (run !== this.runs?.sh || !this.stage) return;
      this.stage = stage;
      this.value = comparison;
    });
  }

  /** Takes up other runs. Without `starts`, nothing more is run until the user asks. */
  follow(ids: PerDialect<number> | undefined, starts: boolean): void {
    if (ids?.sh === this.runs?.sh) return;
    this.stop();
    this.runs = ids;
    this.value = this.witnesses = this.error = undefined;
    this.isIncomplete = ids !== undefined;
    if (starts) void this.start();
  }

  async start(): Promise<void> {
    if (!this.runs) return;
    const turn = ++this.turn;
    this.stage = 'aligning';
    this.error = undefined;
    this.isIncomplete = false;
    try {
      const value = await api.call('compare.runs', { runs: this.runs });
      if (turn !== this.turn) return;
      this.value = value;
      this.stage = undefined;
      if (this.verifies) await this.verify(true);
    } catch (error) {
      if (turn !== this.turn) return;
      this.error = messageOf(error);
      this.stage = undefined;
    }
  }

  stop(): void {
    this.turn++;
    if (!this.stage) return;
    this.stage = undefined;
    this.isIncomplete = true;
    api.call('compare.cancel', { job: 'comparison' }).catch((error: unknown) => (this.error = messageOf(error)));
  }

  async verify(isOn: boolean): Promise<void> {
    const ids = this.runs;
    this.verifies = isOn;
    this.witnesses = undefined;
    if (!isOn || !ids) return;
    try {
      const witnesses = await api.call('compare.witnesses', { runs: ids });
      if (this.verifies && ids === this.runs) this.witnesses = witnesses;
    } catch (error) {
      if (ids !== this.runs) return;
      this.verifies = false;
      this.error = messageOf(error);
    }
  }
}

export const comparison = new CurrentComparison();
