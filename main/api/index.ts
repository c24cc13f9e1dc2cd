import * as v from 'valibot';
import { RunStore } from '../runs/store';
import { summarise } from '../runs/summary';
import type { ApiContext, ApiEvents } from './context';
import type { Method } from './method';
import { appMethods } from './methods/app';
import { compareMethods } from './methods/compare';
import { fileMethods } from './methods/files';
import { runMethods } from './methods/runs';
import { viewMethods } from './methods/views';

export type { ApiEvents, Launch } from './context';

const methods = { ...runMethods, ...fileMethods, ...viewMethods, ...compareMethods, ...appMethods };
type Methods = typeof methods;

/** Every call, with its parameters and its result. */
export type Api = {
  [Name in keyof Methods]: {
    params: v.InferInput<Methods[Name]['schema']>;
    result: Awaited<ReturnType<Methods[Name]['handle']>>;
  };
};

const request = v.object({ id: v.number(), method: v.string(), params: v.optional(v.unknown()) });

/** What a window sends. */
export type ApiRequest = v.InferInput<typeof request>;

/** What a window receives: the answer to a request, or an event. */
export type ApiMessage =
  { id: number; result: unknown } | { id: number; error: string } | { event: keyof ApiEvents; payload: unknown };

export interface ApiConnection {
  /** Takes a request from the window, as untrusted. */
  receive(message: unknown): void;
  emit: ApiContext['emit'];
  /** Stops the window's runs. */
  close(): void;
}

async function call(name: string, params: unknown, context: ApiContext): Promise<unknown> {
  if (!Object.hasOwn(methods, name)) throw new Error(`There is no method ${name}.`);
  const { schema, handle } = methods[name as keyof Methods] as Method;
  const parsed = v.safeParse(schema, params, { abortEarly: true });
  if (parsed.success) return handle(parsed.output, context);
  const [issue] = parsed.issues;
  throw new Error(`${name}: ${v.getDotPath(issue) ?? 'parameters'}: ${issue.message}`);
}

/** Serves one window or browser tab, over any transport. */
export function connectApi(
  host: Pick<ApiContext, 'runner' | 'launch' | 'desktop'>,
  deliver: (message: ApiMessage) => void,
): ApiConnection {
  const closing = new AbortController();
  const send = (message: ApiMessage): void => {
    if (!closing.signal.aborted) deliver(message);
  };
  const emit: ApiContext['emit'] = (event, payload) => send({ event, payload });
  const runs = new RunStore((run) => {
    if (closing.signal.aborted) run.stop();
    run.onUpdate(() => emit('run.updated', summarise(run)));
    run.terminal?.onData((data) => emit('terminal.data', { run: run.id, data }));
  });
  const context: ApiContext = { ...host, runs, emit, closed: closing.signal };
  return {
    emit,
    receive(message) {
      if (!v.is(request, message)) return;
      const { id } = message;
      call(message.method, message.params, context).then(
        (result) => send({ id, result }),
        (error: unknown) => send({ id, error: error instanceof Error ? error.message : String(error) }),
      );
    },
    close() {
      closing.abort();
      runs.releaseAll();
    },
  };
}
