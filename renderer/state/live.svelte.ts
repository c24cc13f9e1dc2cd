// Runs the script as the user types.
import { scriptArguments } from './arguments.svelte';
import { scriptCheck } from './check.svelte';
import { openDocument } from './document.svelte';
import { exploration } from './exploration.svelte';
import { notifyError } from './notices.svelte';
import { runs } from './runs.svelte';
import { sandbox } from './sandbox.svelte';

const TYPING_PAUSE_MS = 250;

/** A run on a terminal or on real files is the user's own act, which typing does not interrupt. */
function isDeliberate(): boolean {
  return Boolean(runs.options?.terminal && runs.leader && !runs.of(runs.leader)?.ended);
}

async function refresh(isTyping: boolean): Promise<void> {
  // The benchmark measures from here.
  performance.clearMarks('typing paused');
  performance.mark('typing paused');
  const [findings, expanded] = await Promise.all([scriptCheck.run(), sandbox.confined && scriptArguments.expand()]);
  if (!findings || !expanded || !sandbox.live || isDeliberate()) return;
  // Half-typed text parses nowhere. What some dialect accepts is worth comparing.
  const isHalfTyped = findings.syntax?.acceptedBy.length === 0 || expanded.error !== undefined;
  if (isTyping && isHalfTyped && runs.inputs) return;
  if (!runs.isUpToDate(expanded.args)) await runs.start({ live: true });
}

export function runLive(): void {
  let typed: { opening: object; text: string } | undefined;
  $effect.root(() => {
    $effect(() => {
      const now = { opening: openDocument.opening, text: runs.inputsKey + exploration.script };
      const isTyping = typed?.opening === now.opening && typed.text !== now.text;
      void [exploration.dialect, openDocument.encoding, sandbox.live, sandbox.confined, sandbox.runOptions];
      typed = now;
      const timer = setTimeout(() => refresh(isTyping).catch(notifyError), isTyping ? TYPING_PAUSE_MS : 0);
      return () => clearTimeout(timer);
    });
  });
}
