import type { Trace } from '../../interpreter/trace/events';

export function emptyTrace(): Trace {
  return {
    sources: [],
    steps: [],
    subshells: [],
    pipelines: [],
    edges: [],
    output: [],
    parseDecisions: [],
    stepCount: 0,
  };
}

function positionOf(records: readonly { id: number }[], id: number): number {
  let low = 0;
  for (let high = records.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (records[middle].id < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

function mergeRecords<Record extends { id: number }>(
  records: Record[],
  batch: readonly Record[],
  replaced: object[],
): void {
  for (const record of batch) {
    if (record.id > (records.at(-1)?.id ?? -1)) {
      records.push(record);
      continue;
    }
    const position = positionOf(records, record.id);
    replaced.push(...records.splice(position, records[position].id === record.id ? 1 : 0, record));
  }
}

/** Adds a batch to a trace, and returns the records that it replaced. */
export function mergeTrace(trace: Trace, batch: Trace): object[] {
  const replaced: object[] = [];
  for (const list of ['sources', 'steps', 'subshells', 'pipelines', 'edges'] as const) {
    mergeRecords<{ id: number }>(trace[list], batch[list], replaced);
  }
  for (const chunk of batch.output) trace.output.push(chunk);
  for (const decision of batch.parseDecisions) trace.parseDecisions.push(decision);
  trace.stepCount = Math.max(trace.stepCount, batch.stepCount);
  return replaced;
}
