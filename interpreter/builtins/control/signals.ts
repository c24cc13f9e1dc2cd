import type { Shell } from '../../state/shell';

/** The name of the signal that a number or a spelling stands for. 0 is EXIT. */
export function signalNamed(shell: Shell, text: string): string | undefined {
  const { signals } = shell.system;
  if (/^\s*\d+\s*$/.test(text))
    return Number(text) === 0 ? 'EXIT' : [...signals].find(([, number]) => number === Number(text))?.[0];
  if (text === 'EXIT' || signals.has(text)) return text;
  const upper = text.toUpperCase();
  const name = upper.replace(/^SIG/, '');
  if (name !== 'EXIT' && !signals.has(name)) return undefined;
  const accepted = shell.rules.signalNames;
  return (accepted === 'bare' && name !== upper) || (accepted === 'upper' && upper !== text) ? undefined : name;
}

export function listSignals(shell: Shell): string {
  const signals = [...shell.system.signals];
  const names = signals.map(([name]) => name);
  const style = shell.rules.signalListing;
  if (style === 'zsh') return `${names.join(' ')}\n`;
  if (style !== 'bash') return `${[...(style === 'dash' ? ['0'] : []), ...names].join('\n')}\n`;
  const entries = signals.map(
    ([name, number], index) => `${String(number).padStart(2)}) SIG${name}${index % 5 === 4 ? '\n' : '\t'}`,
  );
  return entries.join('').replace(/\t$/, '\t\n');
}
