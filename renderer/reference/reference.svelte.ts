import type { RuleId } from '../../interpreter/dialect/table';
import { selection } from '../state/selection.svelte';

/** Kept outside the view, so that it is as it was after running an example. */
export const reference = $state<{ search: string; area: string; open?: RuleId }>({ search: '', area: '' });

export function showRule(id: RuleId): void {
  Object.assign(reference, { search: id, area: '', open: id });
  selection.view = 'reference';
}
