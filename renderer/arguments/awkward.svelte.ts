import type { ByDialect } from '../../interpreter/analysis/compare/report';
import type { PerDialect } from '../../interpreter/dialect/dialects';
import type { AwkwardResult } from '../../main/compare/arguments';
import { api } from '../api';
import { messageOf, notifyError } from '../state/notices.svelte';

/** The latest trial of awkward arguments. */
class Awkward {
  /** The id of the sh run that it belongs to. */
  run = $state<number>();
  /** By the case's label. */
  results = $state.raw<Record<string, ByDialect<AwkwardResult>>>({});
  isBusy = $state(false);
  error = $state<string>();
  /** How many presses of "Try awkward arguments" have been acted on. */
  requestsSeen = 0;
  private turn = 0;

  constructor() {
    api.on('awkward.progress', ({ run, label, dialect, result }) => {
      if (run === this.run) this.results = { ...this.results, [label]: { ...this.results[label], [dialect]: result } };
    });
  }

  async start(runs: PerDialect<number>): Promise<void> {
    if (this.isBusy && this.run === runs.sh) return;
    const turn = ++this.turn;
    Object.assign(this, { run: runs.sh, results: {}, isBusy: true, error: undefined });
    const error = await api.call('arguments.awkward', { runs }).then(() => undefined, messageOf);
    if (turn === this.turn) Object.assign(this, { isBusy: false, error });
  }

  stop(): void {
    this.turn++;
    this.isBusy = false;
    api.call('compare.cancel', { job: 'awkward' }).catch(notifyError);
  }
}

export const awkward = new Awkward();
