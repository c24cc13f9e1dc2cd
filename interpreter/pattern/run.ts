import { characterAt, isBoundary, type CharacterNode } from './nodes';
import type { Instruction, Program, Result, Slots } from './program';

// A backtracking matcher that remembers the states it has tried, so that its time is polynomial.

interface Thread extends Result {
  next: number;
  errors: number;
}

const PAGE_BITS = 5;

/** The states of one program that have been tried. */
class Tried {
  /** A bit for each position; a page has a word for each state. */
  private readonly pages = new Map<number, number[]>();
  private keys: Set<string> | undefined;

  constructor(private readonly program: Program) {}

  /** False if the state was there already. */
  add(state: number, position: number, errors: number, slots: Slots): boolean {
    const { stateCount, mostErrors, referenced } = this.program;
    if (referenced.length > 0 || mostErrors > 0) {
      const key = `${state} ${position} ${errors} ${referenced.map((slot) => slots[slot]).join()}`;
      this.keys ??= new Set();
      return this.keys.size < this.keys.add(key).size;
    }
    let page = this.pages.get(position >> PAGE_BITS);
    if (!page) this.pages.set(position >> PAGE_BITS, (page = new Array<number>(stateCount).fill(0)));
    const bit = 1 << position;
    return (page[state] & bit) === 0 && (page[state] |= bit) !== 0;
  }
}

/** Matching against one text. */
export class Run {
  private known: Map<Program, Map<number, Map<number, Result>>> | undefined;
  private withDot: Run | undefined;

  /** With `hidesDot`, the first character is a dot that only a written dot matches. */
  constructor(
    readonly text: string,
    private readonly hidesDot = false,
  ) {}

  plain(): Run {
    return this.hidesDot ? (this.withDot ??= new Run(this.text)) : this;
  }

  /** Every match at a position, by its end, best first. */
  all(program: Program, start: number): Map<number, Result> {
    this.known ??= new Map();
    const byStart = this.known.get(program) ?? new Map<number, Map<number, Result>>();
    this.known.set(program, byStart);
    const results = byStart.get(start) ?? new Map<number, Result>();
    if (byStart.has(start)) return results;
    byStart.set(start, results);
    this.explorer(program)(start, (result) => void (results.has(result.end) || results.set(result.end, result)));
    return results;
  }

  /** Whether a match starts at the position, or with `isBehind` ends there. */
  touches(program: Program, position: number, isBehind: boolean): boolean {
    if (!isBehind) return this.all(program, position).size > 0;
    for (let start = position; start >= 0; start--) if (this.all(program, start).has(position)) return true;
    return false;
  }

  complement(program: Program, start: number): Result[] {
    const excluded = this.all(program, start);
    const results: Result[] = [];
    for (let end = this.text.length; end >= start; end--) {
      if (!excluded.has(end) && isBoundary(this.text, end)) results.push({ end, slots: [] });
    }
    return results;
  }

  /**
   * A function that offers each match at a position to `accept`, best first, until that returns true.
   * Calls of one explorer share what was tried, so it suits a search that stops at the first start that matches.
   */
  explorer(program: Program): (start: number, accept: (result: Result) => boolean | void) => boolean {
    const tried = new Tried(program);
    return (start, accept) => {
      const threads: Thread[] = [{ next: 0, end: start, slots: [], errors: 0 }];
      for (let thread; (thread = threads.pop());) {
        if (this.follow(program, thread, threads, tried) && accept(thread)) return true;
      }
      return false;
    };
  }

  /** Moves a thread on until it fails or is accepted, leaving its alternatives in `threads`. */
  private follow({ instructions }: Program, thread: Thread, threads: Thread[], tried: Tried): boolean {
    const { text } = this;
    for (;;) {
      const instruction = instructions[thread.next++];
      const { next, end: position, slots, errors } = thread;
      if ('state' in instruction && instruction.state >= 0 && !tried.add(instruction.state, position, errors, slots))
        return false;
      switch (instruction.op) {
        case 'character':
          if (errors < (instruction.node.errors ?? 0))
            this.addErrors(instruction.node, instructions[next], thread, threads);
          if ((thread.end = this.after(instruction, position)) < 0) return false;
          break;
        case 'split':
          threads.push({ next: instruction.second, end: position, slots, errors });
          thread.next = instruction.first;
          break;
        case 'jump':
          thread.next = instruction.to;
          break;
        case 'save':
          thread.slots = Object.assign([...slots], { [instruction.slot]: position });
          break;
        case 'backreference': {
          const end = slots[2 * instruction.index + 1];
          const captured = text.slice(slots[2 * instruction.index], end);
          if (end === undefined || !text.startsWith(captured, position)) return false;
          thread.end += captured.length;
          break;
        }
        case 'wildcard':
          if (position === 0 && this.hidesDot) return false;
          break;
        case 'slack':
          if (errors < instruction.errors && position < text.length) {
            threads.push({
              next: next - 1,
              end: position + characterAt(text, position).length,
              slots,
              errors: errors + 1,
            });
          }
          break;
        case 'branch':
          for (const result of instruction.results(this, position).reverse()) {
            threads.push({ next, end: result.end, slots: merge(slots, result.slots), errors });
          }
          return false;
        case 'accept':
          return true;
      }
    }
  }

  /** The position after a character that matches, or -1. */
  private after({ node, test }: Extract<Instruction, { op: 'character' }>, position: number): number {
    const { text } = this;
    if (position >= text.length || (position === 0 && this.hidesDot && node.literal !== '.')) return -1;
    if (node.isExact) return text.startsWith(node.literal!, position) ? position + node.literal!.length : -1;
    if (!test) return position + (isBoundary(text, position + 1) ? 1 : 2);
    test.lastIndex = position;
    return test.test(text) ? test.lastIndex : -1;
  }

  /** zsh's approximate matching: an extra, missing, different or swapped character. */
  private addErrors(
    node: CharacterNode,
    following: Instruction,
    { next, end: position, slots, errors }: Thread,
    threads: Thread[],
  ): void {
    if (position === 0 && this.hidesDot) return;
    const add = (to: number, end: number): void => void threads.push({ next: to, end, slots, errors: errors + 1 });
    const skipped = position + characterAt(this.text, position).length;
    if (skipped > position) add(next - 1, skipped);
    if (node.literal === undefined) return;
    add(next, position);
    if (skipped > position) add(next, skipped);
    const second = following.op === 'character' ? following.node.literal : undefined;
    if (second && this.text.startsWith(second + node.literal, position))
      add(next + 1, position + second.length + node.literal.length);
  }
}

function merge(outer: Slots, inner: Slots): Slots {
  if (inner.length === 0) return outer;
  return Array.from({ length: Math.max(outer.length, inner.length) }, (_, slot) => inner[slot] ?? outer[slot]);
}
