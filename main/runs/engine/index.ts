// An engine process: runs one job at a time, inside whatever sandbox it was started in.
import { connect, Socket } from 'node:net';
import { probe } from '../../sandbox/probe';
import { CHANNEL, readLines, type Order, type Report } from '../protocol';
import { reportLine } from '../report-line';
import { startJob, type RunningJob } from './job';
import { loadNativeCalls } from './machine';
import { rehearse } from './rehearsal';

export { rehearse };

/** An engine that a run is waiting for gets its job sooner than this. */
const REHEARSE_AFTER_MS = 60;

export function serve(): void {
  // An engine that was started on a console has it already, and is told where its channel is.
  const address = process.argv.at(2);
  const channel = address ? connect(address) : new Socket({ fd: CHANNEL, readable: true, writable: true });
  let running: RunningJob | undefined;
  let lastLine = '';
  let rehearsal: Promise<void> | undefined;
  const rehearsalTimer = setTimeout(() => (rehearsal = rehearse()), REHEARSE_AFTER_MS);

  function send(report: Report): void {
    const line = reportLine(report);
    // While a script waits, each batch only repeats the records that are still open.
    const isRepeat = report.type === 'batch' && line === lastLine && report.trace.output.length === 0;
    if (!isRepeat) channel.write(line);
    lastLine = line;
  }

  async function obey(order: Order): Promise<void> {
    // Orders keep their turn while they wait.
    if (rehearsal) await rehearsal;
    if (order.type === 'stop') running?.stop();
    else if (order.type === 'probe') {
      send({ type: 'probed', findings: await probe(order.decoys) });
      // Nacre takes about as long to prepare the first job.
      loadNativeCalls();
    } else {
      clearTimeout(rehearsalTimer);
      running = startJob(order.job, { send, hasConsole: !!address, isBusy: () => channel.writableLength > 0 });
      send(await running.finished);
      running = undefined;
    }
  }

  channel.on('close', () => process.exit()).on('error', () => undefined);
  // A rejection ends the process, and Nacre reports the crash.
  readLines(channel, (line) => void obey(JSON.parse(line)));
  send({ type: 'ready' });
}
