import { realTimeSignals } from '../../run/signal-numbers';
import type { Shell } from '../../state/shell';

const OTHER_NAMES: Readonly<Record<string, string | undefined>> = { ABRT: 'IOT', IO: 'POLL' };

function knownSignals(shell: Shell): [string, number][] {
  return [...shell.system.signals, ...(shell.rules.realTimeSignals ? realTimeSignals(shell) : [])];
}

/** The name of the signal that a number or a spelling stands for. 0 is EXIT. */
export function signalNamed(shell: Shell, text: string): string | undefined {
  const { signals } = shell.system;
  if (/^\s*\d+\s*$/.test(text)) {
    const isIt = ([, number]: [string, number]): boolean => number === Number(text);
    return Number(text) === 0 ? 'EXIT' : ([...signals].find(isIt) ?? knownSignals(shell).find(isIt))?.[0];
  }
  if (text === 'EXIT' || signals.has(text)) return text;
  const upper = text.toUpperCase();
  const bare = upper.replace(/^SIG/, '');
  const usual = Object.keys(OTHER_NAMES).find((name) => OTHER_NAMES[name] === bare);
  const name = usual && !shell.rules.signalSpellings ? usual : bare;
  if (name === 'EXIT' && upper !== name && shell.rules.signalNames !== 'upper') return undefined;
  if (name !== 'EXIT' && !signals.has(name) && !knownSignals(shell).some(([known]) => known === name)) return undefined;
  const accepted = shell.rules.signalNames;
  return (accepted === 'bare' && bare !== upper) || (accepted === 'upper' && upper !== text) ? undefined : name;
}

/** A signal's name as this shell prints it. */
export function spelled(shell: Shell, name: string): string {
  const other = OTHER_NAMES[name];
  return other && !shell.rules.signalSpellings ? other : name;
}

/** `isTable` is for `kill -L`. */
export function listSignals(shell: Shell, isTable = false): string {
  const signals = knownSignals(shell).map(([name, number]): [string, number] => [spelled(shell, name), number]);
  const style = shell.rules.signalListing;
  if (style === 'zsh') return `${signals.map(([name]) => name).join(' ')}\n`;
  if (style === 'bash') {
    const entries = signals.map(
      ([name, number], index) => `${String(number).padStart(2)}) SIG${name}${index % 5 === 4 ? '\n' : '\t'}`,
    );
    return entries.join('').replace(/\t$/, '\t\n');
  }
  // dash and ksh list the numbers that have no name too.
  const names = Array.from({ length: signals.at(-1)?.[1] ?? 0 }, (_, index) => {
    const name = signals.find(([, number]) => number === index + 1)?.[0];
    return style === 'ksh' ? (name ?? `SIG${index + 1}`) : name && name !== 'STKFLT' ? name : String(index + 1);
  });
  return `${(style === 'dash' ? ['0', ...names] : isTable ? inColumns(names) : names).join('\n')}\n`;
}

function inColumns(names: readonly string[]): string[] {
  const rows = Math.ceil(names.length / 5);
  const entries = names.map((name, index) => `${String(index + 1).padStart(2)}) ${name}`.padEnd(14));
  return Array.from({ length: rows }, (_, row) =>
    entries
      .filter((_, index) => index % rows === row)
      .join('')
      .trimEnd(),
  );
}
