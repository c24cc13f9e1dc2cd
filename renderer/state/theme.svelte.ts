import { MediaQuery } from 'svelte/reactivity';
import { settings } from './settings.svelte';

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');

export const theme = {
  get current(): 'light' | 'dark' {
    if (settings.theme !== 'system') return settings.theme;
    return systemIsDark.current ? 'dark' : 'light';
  },
};
