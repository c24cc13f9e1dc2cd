// V8's defaults suit a page or a server. These flags are set only when a run turns out to be long, because on the
// command line they would void every cache of bytecode, Node's own too. Only the collector's flags may change
// this late: the compiler reads its own on other threads, and crashes if one changes while it works.
const FLAGS = [
  // Few objects survive, so waking other threads costs more than it saves.
  '--no-parallel-scavenge',
  // A long trace keeps its first steps and drops most later ones, so V8 wrongly learns that steps live long.
  '--no-allocation-site-pretenuring',
  '--semi-space-growth-factor=16',
];

let isTuned = false;

export async function tuneForLongTrace(): Promise<void> {
  if (isTuned) return;
  isTuned = true;
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString(FLAGS.join(' '));
}
