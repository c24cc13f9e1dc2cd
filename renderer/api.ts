// The renderer's only way to main: Electron's bridge, or a WebSocket to `nacre serve`.
import type { Api, ApiEvents, ApiMessage } from '../main/api';
import type { Bridge } from '../main/desktop/bridge';

type Listener = (payload: never) => void;
type Parameter<Name extends keyof Api> = undefined extends Api[Name]['params']
  ? [params?: Api[Name]['params']]
  : [params: Api[Name]['params']];

/** Undefined in a browser. */
export const bridge = (window as { nacre?: Bridge }).nacre;

const DISCONNECTED = 'The connection to `nacre serve` is lost.';

const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
const listeners = new Map<string, Set<Listener>>();
let lastId = 0;

function dispatch(event: string, payload: unknown): void {
  listeners.get(event)?.forEach((listener) => listener(payload as never));
}

function receive(text: string): void {
  const message = JSON.parse(text) as ApiMessage;
  if ('event' in message) return dispatch(message.event, message.payload);
  const caller = waiting.get(message.id);
  waiting.delete(message.id);
  if ('error' in message) caller?.reject(new Error(message.error));
  else caller?.resolve(message.result as never);
}

function openSocket(): (text: string) => void {
  const scheme = location.protocol === 'https:' ? 'wss' : 'ws';
  const socket = new WebSocket(`${scheme}://${location.host}/api${location.search}`);
  const unsent: string[] = [];
  const failAll = (): void => {
    waiting.forEach((caller) => caller.reject(new Error(DISCONNECTED)));
    waiting.clear();
  };
  socket.onopen = () => unsent.splice(0).forEach((text) => socket.send(text));
  socket.onmessage = (event: MessageEvent<string>) => receive(event.data);
  socket.onclose = () => {
    dispatch('disconnected', undefined);
    failAll();
  };
  return (text) => {
    if (socket.readyState === WebSocket.CONNECTING) unsent.push(text);
    else if (socket.readyState === WebSocket.OPEN) socket.send(text);
    else failAll();
  };
}

const send = bridge ? bridge.connect(receive) : openSocket();

type Events = ApiEvents & { disconnected: undefined };

export const api = {
  call<Name extends keyof Api>(method: Name, ...[params]: Parameter<Name>): Promise<Api[Name]['result']> {
    const id = ++lastId;
    return new Promise((resolve, reject) => {
      waiting.set(id, { resolve, reject });
      send(JSON.stringify({ id, method, params }));
    });
  },

  /** Returns the function that stops listening. */
  on<Name extends keyof Events>(event: Name, listener: (payload: Events[Name]) => void): () => void {
    const others = listeners.get(event) ?? new Set();
    listeners.set(event, others.add(listener));
    return () => void others.delete(listener);
  },
};
