import type { Rules } from '../../../dialect/table';
import type { Shell } from '../../shell';
import { Slot } from '../../slot';
import type { World } from '../../world';

type Generator = Rules['randomGenerator'];

interface RandomState {
  generator: Generator;
  words: readonly number[];
  last: number;
  /** The depth of the subshell that drew last. */
  depth: number;
}

const RANDOM_STATE = new Slot<RandomState | undefined>(undefined);
const MODULUS = 2 ** 31 - 1;
const RANGE = 0x7fff;

/** How many seeds each run has handed out. */
const seedCounts = new WeakMap<World, number>();

/** A fresh number of 32 bits. Runs with the same seed get the same ones. */
export function freshRandom({ world }: Shell): number {
  if (world.seed === undefined) return Math.floor(Math.random() * 2 ** 32);
  const count = (seedCounts.get(world) ?? 0) + 1;
  seedCounts.set(world, count);
  const mixed = Math.imul(world.seed + Math.imul(count, 0x9e3779b9), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 0;
}

const parkMiller = (word: number): number => ((word || 123459876) * 16807) % MODULUS;

function additiveStep(words: readonly number[]): number[] {
  return [...words.slice(1), (words[0] + words[28]) >>> 0];
}

/** Each shell's sequence after `RANDOM=seed`: its own generator in bash, and the C library's two in ksh and zsh. */
const GENERATORS: Record<
  Generator,
  { start(seed: number): number[]; step(words: readonly number[]): [number[], number] }
> = {
  'park-miller': {
    start: (seed) => [seed],
    step([word]) {
      const next = parkMiller(word);
      return [[next], (next >>> 16) ^ next];
    },
  },
  congruential: {
    start: (seed) => [seed],
    step([word]) {
      let [next, result] = [word, 0];
      for (const range of [2048, 1024, 1024]) {
        next = (Math.imul(next, 1103515245) + 12345) >>> 0;
        result = (result << 10) ^ ((next >>> 16) % range);
      }
      return [[next], result >>> 3];
    },
  },
  additive: {
    start(seed) {
      let words = [seed || 1];
      while (words.length < 31) words.push(parkMiller(words[words.length - 1]));
      words = [...words.slice(3), ...words.slice(0, 3)];
      for (let count = 0; count < 310; count++) words = additiveStep(words);
      return words;
    },
    step(words) {
      const next = additiveStep(words);
      return [next, next[30] >>> 1];
    },
  },
};

function seeded(shell: Shell, generator: Generator, seed: number): RandomState {
  return { generator, words: GENERATORS[generator].start(seed >>> 0), last: -1, depth: shell.subshellDepth };
}

export function seedRandom(shell: Shell, seed: number): void {
  shell.remember(RANDOM_STATE, seeded(shell, shell.rules.randomGenerator, seed));
}

export function nextRandom(shell: Shell): string {
  let state = shell.recall(RANDOM_STATE);
  if (shell.subshellDepth > (state?.depth ?? 0)) {
    // In zsh every subshell goes on from where its parent stands, even before the first draw.
    const repeats = shell.rules.subshellRepeatsRandom;
    if (!repeats) state = undefined;
    else state ??= seeded(shell, 'park-miller', shell.world.seed ?? shell.world.startedAt * 1000);
  }
  // Until a script seeds it, every dialect draws alike, so that chance is never taken for a difference.
  state ??= seeded(shell, 'park-miller', freshRandom(shell));
  let { words } = state;
  let drawn: number;
  do [words, drawn] = GENERATORS[state.generator].step(words);
  while ((drawn & RANGE) === state.last && state.generator !== 'additive');
  shell.remember(RANDOM_STATE, { ...state, words, last: drawn & RANGE, depth: shell.subshellDepth });
  return String(drawn & RANGE);
}
