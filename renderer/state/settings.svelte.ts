import type { Settings } from '../../main/store/settings';
import { api } from '../api';
import { notifyError } from './notices.svelte';

/** Filled in before the page is drawn. */
export const settings = $state({} as Settings);

export function changeSettings(change: Partial<Settings>): void {
  Object.assign(settings, change);
  api.call('settings.change', change).catch(notifyError);
}
