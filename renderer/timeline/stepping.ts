import type { Move } from '../../interpreter/analysis/timeline/moves';
import { api } from '../api';
import { notifyError } from '../state/notices.svelte';
import { atFocus, goTo } from './focus';

export const STEPPING: Record<Move, { title: string; keys?: string }> = {
  first: { title: 'Go to the first step' },
  'back-over': { title: 'Step back over a call', keys: 'Mod+F10' },
  back: { title: 'Step back', keys: 'Shift+F9' },
  into: { title: 'Step forwards', keys: 'F9' },
  over: { title: 'Step over a call', keys: 'F10' },
  out: { title: 'Step out of the call', keys: 'Mod+F9' },
  'previous-run': { title: 'Go to the previous run of this line', keys: 'Shift+F4' },
  'next-run': { title: 'Go to the next run of this line', keys: 'F4' },
  last: { title: 'Go to the last step' },
};

let latest: Promise<unknown> = Promise.resolve();
let turn = 0;

/** Each move starts where the one before it ended. Of positions that are waiting, only the last is gone to. */
export function move(to: Move | number): Promise<unknown> {
  const own = ++turn;
  latest = latest
    .then(async () => {
      if (typeof to === 'number' && own !== turn) return;
      const link = await atFocus((focus) => api.call('timeline.move', { ...focus, to }));
      if (link) goTo(link);
    })
    .catch(notifyError);
  return latest;
}
