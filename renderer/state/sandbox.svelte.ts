import type { RunOptions } from '../../main/runs/types';
import type { Confinement } from '../../main/sandbox/types';
import { api } from '../api';
import { messageOf } from './notices.svelte';
import { settings } from './settings.svelte';

class Sandbox {
  /** Undefined until the start-up test has ended. */
  confinement = $state.raw<Confinement>();
  /** The user agreed to run this machine's programs without confinement. It lasts until another script is opened. */
  trusted = $state(false);

  readonly confined = $derived(this.confinement?.confined ?? false);
  readonly live = $derived(this.confined && settings.live);

  async test(): Promise<void> {
    this.confinement = await api.call('sandbox.status').catch((error: unknown): Confinement => {
      const summary = `The sandbox could not be tested: ${messageOf(error)}`;
      return { kind: 'none', confined: false, guarantees: [], problems: [], summary };
    });
  }

  get runOptions(): Pick<RunOptions, 'tools' | 'unconfined' | 'limits'> {
    const { limits, portableTools } = settings;
    if (this.trusted) return { limits, tools: 'machine', unconfined: true };
    return { limits, tools: portableTools ? 'portable' : undefined };
  }
}

export const sandbox = new Sandbox();
