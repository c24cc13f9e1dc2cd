import type { Shell } from '../state/shell';

const FIRST_REAL_TIME = 34;
const LAST_REAL_TIME = 64;

/** Linux's real-time signals, which the system's own table leaves out. */
export function realTimeSignals({ system }: Shell): [string, number][] {
  if (!system.signals.has('STKFLT')) return [];
  return Array.from({ length: LAST_REAL_TIME - FIRST_REAL_TIME + 1 }, (_, index) => {
    const number = FIRST_REAL_TIME + index;
    const [base, offset] = index < 16 ? ['RTMIN+', index] : ['RTMAX-', LAST_REAL_TIME - number];
    return [offset === 0 ? base.slice(0, -1) : base + offset, number];
  });
}

/** NaN for what is no signal. A program's signal may be given by its number. */
export function numberOfSignal(shell: Shell, name: string): number {
  return (
    shell.system.signals.get(name) ??
    (name.startsWith('RT') ? new Map(realTimeSignals(shell)).get(name) : undefined) ??
    Number(name)
  );
}
