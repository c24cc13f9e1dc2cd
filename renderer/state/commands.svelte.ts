import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { notifyError } from './notices.svelte';

/** Something that the palette lists, and that a shortcut or a native menu can run. */
export interface Command {
  id: string;
  title: string;
  /** `Mod+Shift+S`, where Mod is ⌘ on macOS and Ctrl elsewhere. */
  keys?: string;
  run(): unknown;
}

export const IS_MAC = navigator.userAgent.includes('Mac OS X');

export const commands = new SvelteMap<string, Command>();

/** Returns the function that removes them again. */
export function registerCommands(list: readonly Command[]): () => void {
  untrack(() => list.forEach((command) => commands.set(command.id, command)));
  return () => list.forEach((command) => commands.delete(command.id));
}

export async function runCommand(id: string): Promise<void> {
  try {
    await commands.get(id)?.run();
  } catch (error) {
    notifyError(error);
  }
}

function matches(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split('+');
  const key = parts[parts.length - 1];
  // With ⌥ held, or on a layout without Latin letters, only the key's position tells which it is.
  const pressed = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace(/^(Key|Digit)/, '');
  return (
    (pressed.toLowerCase() === key.toLowerCase() || event.code === `Digit${key}`) &&
    event.metaKey === (IS_MAC && parts.includes('Mod')) &&
    event.ctrlKey === (parts.includes('Ctrl') || (!IS_MAC && parts.includes('Mod'))) &&
    event.shiftKey === parts.includes('Shift') &&
    event.altKey === parts.includes('Alt')
  );
}

export function commandForKey(event: KeyboardEvent): Command | undefined {
  return [...commands.values()].find(({ keys }) => keys && matches(keys, event));
}

/** As this system writes a shortcut. */
export function describeKeys(keys: string): string {
  if (!IS_MAC) return keys.replace('Mod', 'Ctrl');
  const signs: Record<string, string> = { Mod: '⌘', Shift: '⇧', Alt: '⌥', Ctrl: '⌃', Enter: '↩' };
  return keys
    .split('+')
    .map((part) => signs[part] ?? part)
    .join('');
}
