// What all loops share: a test and a body in turn, with `break` and `continue`.
import { isTask, type MaybeTask, type Task } from '../base/task';
import type { Jump, Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Runner } from './runner';
import { attend } from './traps';

/** Prepares a pass, counted from 0. It gives 0 to run the body, another status to end the loop, or a jump. */
export type Advance = (shell: Shell, pass: number) => MaybeTask<Outcome>;

/** One run of a loop. Most never wait, so it is a generator only from the first time that one does. */
class Passes {
  private pass = 0;
  private status = 0;
  /** What the next outcome comes from. */
  private phase: 'pause' | 'advance' | 'body' = 'pause';
  private readonly outerLoop: number;
  private readonly outerPass: number;

  constructor(
    private readonly shell: Shell,
    private readonly advance: Advance,
    private readonly body: Runner,
  ) {
    const { tracer } = shell;
    this.outerLoop = tracer?.loop ?? 0;
    this.outerPass = tracer?.pass ?? 0;
    if (tracer) tracer.loop = ++tracer.recorder.loopCount;
    shell.loopDepth++;
  }

  /** Gives the loop's outcome, or a task whose outcome it needs in order to go on. */
  proceed(given: Outcome): MaybeTask<Outcome> {
    const { shell } = this;
    let result: MaybeTask<Outcome> = given;
    while (typeof result === 'number' || !isTask(result)) {
      if (this.phase === 'pause') {
        if (result !== 0) return result;
        if (shell.tracer) shell.tracer.pass = this.pass + 1;
        this.phase = 'advance';
        result = this.advance(shell, this.pass++);
      } else if (this.phase === 'advance' && typeof result === 'number') {
        if (result !== 0) return this.status;
        this.phase = 'body';
        result = this.body(shell);
      } else {
        if (typeof result === 'number') this.status = result;
        else {
          const beyond = beyondLoop(result);
          if (beyond !== undefined) return beyond;
          this.status = shell.status = result.status;
        }
        this.phase = 'pause';
        result = shell.world.tasks.isTurnOver() ? giveWay(shell) : 0;
      }
    }
    return result;
  }

  *finish(waiting: Task<Outcome>): Task<Outcome> {
    try {
      let result: MaybeTask<Outcome> = waiting;
      while (isTask(result)) result = this.proceed(yield* result);
      return result;
    } finally {
      this.leave();
    }
  }

  leave(): void {
    const { shell } = this;
    shell.loopDepth--;
    if (!shell.tracer) return;
    shell.tracer.loop = this.outerLoop;
    shell.tracer.pass = this.outerPass;
  }
}

function* giveWay(shell: Shell): Task<Outcome> {
  yield { kind: 'turn' };
  return (yield* attend(shell)) ?? 0;
}

/** The loop's own outcome after a jump from inside it; undefined to go on with the next pass. */
function beyondLoop(jump: Jump): Outcome | undefined {
  if (jump.kind !== 'break' && jump.kind !== 'continue') return jump;
  const levels = jump.levels ?? 1;
  if (levels > 1) return { ...jump, levels: levels - 1 };
  return jump.kind === 'break' ? jump.status : undefined;
}

export function runPasses(shell: Shell, advance: Advance, body: Runner): MaybeTask<Outcome> {
  const passes = new Passes(shell, advance, body);
  let result: MaybeTask<Outcome>;
  try {
    result = passes.proceed(0);
  } catch (error) {
    passes.leave();
    throw error;
  }
  if (isTask(result)) return passes.finish(result);
  passes.leave();
  return result;
}
