import { UnsupportedError } from '../base/limits';
import { ANY_CHARACTER, type CharacterNode, type PatternNode } from './nodes';
import type { Run } from './run';

/** `state` numbers the instructions whose visits are remembered. */
export type Instruction =
  | { op: 'character'; node: CharacterNode; test: RegExp | undefined; state: number }
  | { op: 'split'; first: number; second: number; state: number }
  | { op: 'jump'; to: number }
  | { op: 'save'; slot: number }
  | { op: 'backreference'; index: number }
  /** Fails before a hidden file's dot. */
  | { op: 'wildcard' }
  | { op: 'slack'; errors: number; state: number }
  | { op: 'branch'; results(run: Run, position: number): Result[]; state: number }
  | { op: 'accept' };

/** The start and end of each group in turn. */
export type Slots = readonly (number | undefined)[];

export interface Result {
  end: number;
  slots: Slots;
}

const MOST_INSTRUCTIONS = 200_000;

/** A pattern as instructions for `Run`. */
export class Program {
  readonly instructions: Instruction[] = [];
  stateCount = 0;
  mostErrors = 0;
  /** The slots that backreferences read. */
  readonly referenced: number[] = [];

  constructor(
    root: PatternNode,
    private readonly budget = { left: MOST_INSTRUCTIONS },
  ) {
    this.add(root);
    this.emit({ op: 'accept' });
  }

  private emit<T extends Instruction>(instruction: T): T {
    this.spend();
    this.instructions.push(instruction);
    return instruction;
  }

  private spend(): void {
    if (this.budget.left-- <= 0) throw new UnsupportedError('a pattern with so many repetitions');
  }

  private split(): Extract<Instruction, { op: 'split' }> {
    return this.emit({ op: 'split', first: this.instructions.length + 1, second: 0, state: this.stateCount++ });
  }

  private branch(results: (run: Run, position: number) => Result[]): void {
    this.emit({ op: 'branch', results, state: this.stateCount++ });
  }

  private add(node: PatternNode): void {
    switch (node.kind) {
      case 'character': {
        this.mostErrors = Math.max(this.mostErrors, node.errors ?? 0);
        const test = node.isExact || node.source === ANY_CHARACTER.source ? undefined : new RegExp(node.source, 'uy');
        return void this.emit({ op: 'character', node, test, state: node.errors ? this.stateCount++ : -1 });
      }
      case 'star':
        this.emit({ op: 'wildcard' });
        return this.addRepeat(ANY_CHARACTER, 0, Infinity, false);
      case 'sequence':
        return node.items.forEach((item) => this.add(item));
      case 'choice':
        return this.addChoice(node.items);
      case 'repeat':
        return this.addRepeat(node.body, node.least, node.most, node.isLazy ?? false);
      case 'capture':
        this.emit({ op: 'save', slot: 2 * node.index });
        this.add(node.body);
        return void this.emit({ op: 'save', slot: 2 * node.index + 1 });
      case 'backreference':
        this.referenced.push(2 * node.index, 2 * node.index + 1);
        return void this.emit({ op: 'backreference', index: node.index });
      case 'slack':
        this.mostErrors = Math.max(this.mostErrors, node.errors);
        return void this.emit({ op: 'slack', errors: node.errors, state: this.stateCount++ });
      case 'custom':
        return this.branch((run, position) => node.ends(run.text, position).map((end) => ({ end, slots: [] })));
      case 'not': {
        const body = new Program(node.body, this.budget);
        this.emit({ op: 'wildcard' });
        return this.branch((run, position) => run.complement(body, position));
      }
      case 'longest': {
        const body = new Program(node.body, this.budget);
        return this.branch((run, position) => [...run.all(body, position).values()].sort((a, b) => b.end - a.end));
      }
      case 'look': {
        const body = new Program(node.body, this.budget);
        return this.branch((run, position) =>
          run.touches(body, position, node.isBehind) === node.isWanted ? [{ end: position, slots: [] }] : [],
        );
      }
      case 'all':
        return this.addIntersection(node.items);
    }
  }

  private addChoice(items: PatternNode[]): void {
    const exits = items.slice(0, -1).map((item) => {
      const split = this.split();
      this.add(item);
      const exit = this.emit({ op: 'jump', to: 0 as number });
      split.second = this.instructions.length;
      return exit;
    });
    this.add(items[items.length - 1]);
    for (const exit of exits) exit.to = this.instructions.length;
  }

  private addRepeat(body: PatternNode, least: number, most: number, isLazy: boolean): void {
    const loops = most === Infinity;
    const splits: Extract<Instruction, { op: 'split' }>[] = [];
    for (let count = 0; count < (loops ? Math.max(least, 1) : most); count++) {
      this.spend();
      if (count >= least) splits.push(this.split());
      const start = this.instructions.length;
      this.add(body);
      if (loops && count >= least - 1) splits.push(Object.assign(this.split(), { first: start }));
    }
    for (const split of splits) {
      split.second = isLazy ? split.first : this.instructions.length;
      if (isLazy) split.first = this.instructions.length;
    }
  }

  private addIntersection([first, ...others]: PatternNode[]): void {
    const main = new Program(first, this.budget);
    // What is excluded is matched directly, so that it sees a leading dot.
    const tests = others.map((node) => ({
      program: new Program(node.kind === 'not' ? node.body : node, this.budget),
      isWanted: node.kind !== 'not',
    }));
    this.branch((run, position) =>
      [...run.all(main, position).values()].filter(({ end }) =>
        tests.every(({ program, isWanted }) => run.plain().all(program, position).has(end) === isWanted),
      ),
    );
  }
}
