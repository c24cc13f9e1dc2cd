import type { Resource, ResourceLimit } from '../../base/system';
import {
  BAD_LIMIT,
  FIXED_LIMIT,
  LIMIT_LINES,
  LIMIT_REFUSED,
  type LimitLine,
} from '../../dialect/wording/builtins/limits';
import { evaluateInteger } from '../../expand/arithmetic';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { Builtin } from '../../state/world';
import { misuse } from '../mistakes';
import { changeLimit, limitOf } from './change';
import { readLimitArguments } from './requests';

function unitOf(shell: Shell, label: string): number {
  if (label.includes('blocks')) return shell.rules.ulimitBlockSize;
  return /kbytes|Kibytes/.test(label) ? 1024 : 1;
}

/** ksh: `1k` and `2Mi` count bytes, whatever the limit's unit, and anything else is arithmetic. */
function evaluated(shell: Shell, text: string, unit: number): number {
  const [, count, prefix, binary] = /^(\d+)([kmgt])(i?)b?$/i.exec(text) ?? [];
  if (count !== undefined) {
    const bytes = Number(count) * (binary ? 1024 : 1000) ** ('kmgt'.indexOf(prefix.toLowerCase()) + 1);
    return Math.ceil(bytes / unit) * unit;
  }
  if (/^[a-z_]\w*$/i.test(text) && shell.variables.text(text) === undefined) throw misuse(BAD_LIMIT, text);
  const value = evaluateInteger(shell, text);
  return value < 0 ? Infinity : value * unit;
}

function amountOf(shell: Shell, text: string, unit: number, before: ResourceLimit): number {
  if (text === 'unlimited') return Infinity;
  if (/^\d*$/.test(text)) {
    const exact = BigInt(text) * BigInt(unit);
    const kept = BigInt.asUintN(64, exact);
    if (kept !== exact && shell.rules.ulimitChecksRange) throw misuse('{0}: limit out of range', text);
    return Number(kept);
  }
  const others = shell.rules.ulimitValues;
  if (others === 'arithmetic') return evaluated(shell, text, unit);
  if (others === 'names' && (text === 'hard' || text === 'soft')) return before[text];
  throw misuse(BAD_LIMIT, text);
}

function changeFor(shell: Shell, resource: Resource, amount: number, modes: string): Partial<ResourceLimit> {
  const [isSoft, isHard] = [modes.includes('S'), modes.includes('H')];
  if (isSoft) return isHard ? { soft: amount, hard: amount } : { soft: amount };
  if (shell.rules.ulimitSetsBoth) return isHard ? { hard: amount } : { soft: amount, hard: amount };
  // zsh moves the other limit only as far as it must.
  const { soft, hard } = limitOf(shell, resource);
  return isHard ? { hard: amount, soft: Math.min(soft, amount) } : { soft: amount, hard: Math.max(hard, amount) };
}

function change(shell: Shell, [, subject, label]: LimitLine, text: string, modes: string): void {
  const name = label.split(/ {2}| \(/)[0];
  if (typeof subject !== 'string') throw misuse(FIXED_LIMIT, name);
  const amount = amountOf(shell, text, unitOf(shell, label), limitOf(shell, subject));
  const refusal = changeLimit(shell, subject, changeFor(shell, subject, amount, modes));
  if (refusal) throw misuse(LIMIT_REFUSED, text, refusal, name);
}

function shownValue(shell: Shell, [, subject, label]: LimitLine, modes: string): string {
  if (typeof subject !== 'string') return String(subject ?? 'not supported');
  const isHard =
    modes.includes('H') && (!modes.includes('S') || shell.rules.ulimitArguments === 'values-between-flags');
  const value = limitOf(shell, subject)[isHard ? 'hard' : 'soft'];
  return value === Infinity ? 'unlimited' : String(BigInt(value) / BigInt(unitOf(shell, label)));
}

/** The limits bind the programs that the shell starts. */
export const ulimit: Builtin = {
  name: 'ulimit',
  run(shell, call) {
    const lines = LIMIT_LINES[shell.rules.ownFlags]();
    const { modes, requests: given } = readLimitArguments(shell, call, lines);
    const requests = modes.includes('a') ? lines.map((line) => ({ line, value: undefined })) : given;
    const shown = requests.filter(({ value }) => value === undefined).length;
    const isLabelled = shown > 1 || (requests.length > 1 && shell.rules.ulimitArguments === 'value-per-letter');
    for (const { line, value } of requests) {
      if (value !== undefined) change(shell, line, value, modes);
      else print(shell, `${isLabelled ? `${line[2]} ` : ''}${shownValue(shell, line, modes)}\n`);
    }
    return 0;
  },
};
