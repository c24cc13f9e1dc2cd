export interface Notice {
  id: number;
  text: string;
  failed: boolean;
}

const SHOWN_MS = 4000;

export const notices = $state<Notice[]>([]);
let lastId = 0;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function dismiss(id: number): void {
  const index = notices.findIndex((notice) => notice.id === id);
  if (index >= 0) notices.splice(index, 1);
}

/** Says for a few seconds that something was done. */
export function notify(text: string): void {
  const id = ++lastId;
  notices.push({ id, text, failed: false });
  setTimeout(() => dismiss(id), SHOWN_MS);
}

/** Shows an error until the user dismisses it. */
export function notifyError(error: unknown): void {
  const text = messageOf(error);
  if (!notices.some((notice) => notice.text === text)) notices.push({ id: ++lastId, text, failed: true });
}

export async function copyText(text: string): Promise<void> {
  await navigator.clipboard.writeText(text);
  notify('Copied');
}
