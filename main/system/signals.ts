/** Signals are the process's, so the latest run to ask for one gets it. */
const receivers = new Map<string, (signal: string) => void>();

export function catchSignal(signal: string, receive: (signal: string) => void): void {
  if (signal === 'KILL' || signal === 'STOP') return;
  if (!receivers.has(signal)) process.on(`SIG${signal}`, () => receivers.get(signal)?.(signal));
  receivers.set(signal, receive);
}
