import type { Task } from '../base/task';
import { attend } from '../run/traps';
import { flush } from '../state/io';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Builtin, BuiltinCall } from '../state/world';
import { parseFlags } from './flags';
import { misuse } from './mistakes';

const UNITS: Readonly<Record<string, number | undefined>> = {
  '': 1,
  ns: 1e-9,
  us: 1e-6,
  ms: 1e-3,
  s: 1,
  m: 60,
  h: 3600,
  d: 86_400,
  w: 604_800,
};
const PART = /((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) ?([a-z]*) ?/g;

/** `1.5`, `10ms`, `1m 30s`, or ISO 8601's `PT1M30S`. */
function secondsIn(text: string): number {
  if (!Number.isNaN(Number(text)) && Number(text) >= 0) return Number(text);
  const plain = text.toLowerCase().replace(/^p(\d+d)?t?/, '$1');
  const parts = [...plain.matchAll(PART)];
  const seconds = parts.reduce(
    (sum, [, count, unit]) => sum + Number(count) * (UNITS[unit] ?? UNITS[unit[0]] ?? NaN),
    0,
  );
  if (parts.length === 0 || plain.replace(PART, '') !== '' || Number.isNaN(seconds))
    throw misuse('{0}: bad number', text);
  return seconds;
}

function* run(shell: Shell, call: BuiltinCall): Task<Outcome> {
  const flags = parseFlags(shell, call, { letters: 's' });
  const [text, extra] = flags.operands;
  if (extra !== undefined || (text === undefined && !flags.has('s'))) throw misuse('one operand expected');
  const deadline = text === undefined || text === 'inf' ? Infinity : shell.system.now() + secondsIn(text) * 1000;
  yield* flush(shell);
  while (shell.system.now() < deadline) {
    if (shell.process.isInterrupted) {
      const jump = yield* attend(shell);
      if (jump || flags.has('s')) return jump ?? 0;
    }
    yield { kind: 'system', deadline: deadline === Infinity ? undefined : deadline };
  }
  return 0;
}

export const sleep: Builtin = { name: 'sleep', rule: 'hasKshBuiltins', run };
