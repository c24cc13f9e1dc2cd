import { messageOf } from './notices.svelte';

export interface Query<T> {
  /** The latest answer, which stays while the next is on its way. */
  readonly value: T | undefined;
  readonly error: string | undefined;
  readonly loading: boolean;
}

/**
 * Asks again whenever state that `ask` reads before its first `await` changes. A slow answer never replaces a newer
 * one. `ask` returns undefined when there is nothing to ask. Call it while a component starts.
 */
export function query<T>(ask: () => Promise<T> | undefined): Query<T> {
  let outcome = $state.raw<{ value?: T; error?: string }>({});
  let loading = $state(false);
  let asked = 0;
  let answered = 0;

  function settle(turn: number, next: typeof outcome): void {
    if (turn < answered) return;
    answered = turn;
    outcome = next;
    loading = turn < asked;
  }

  $effect(() => {
    const turn = ++asked;
    const answer = ask();
    if (!answer) return settle(turn, {});
    loading = true;
    answer.then(
      (value) => settle(turn, { value }),
      // A question that has been replaced may fail only because its run is gone.
      (error: unknown) => turn === asked && settle(turn, { error: messageOf(error) }),
    );
  });

  return {
    get value() {
      return outcome.value;
    },
    get error() {
      return outcome.error;
    },
    get loading() {
      return loading;
    },
  };
}
