// Finds the smallest set of rules whose flipping makes one contrast go away.
import { contrast, factAt, type Contrast, type Pair } from '../../interpreter/analysis/compare/contrast';
import { courseOf, type Course } from '../../interpreter/analysis/compare/moments';
import type { Noise } from '../../interpreter/analysis/compare/noise';
import { optionFor } from '../../interpreter/analysis/compare/sentences';
import { suspectsAt, suspectsBefore, valueIn } from '../../interpreter/analysis/compare/suspects';
import type { RuleId } from '../../interpreter/dialect/table';
import type { Laboratory } from './laboratory';

/** A flipped run takes new paths and reads new rules, which become suspects in their turn. */
const MOST_WIDENINGS = 3;

type Side = 0 | 1;

export interface Trial {
  rules: RuleId[];
  /** The two runs, one of them made again with `rules` flipped. */
  pair: Pair;
  flipped: Course;
  contrasts: Contrast[];
  isGone: boolean;
}

/** The smallest part of `items` that `works` together with `base`, given that all of them do. Prefers early items. */
async function smallest<T>(base: T[], items: T[], works: (some: T[]) => Promise<boolean>): Promise<T[]> {
  if (items.length <= 1) return items;
  const half = Math.ceil(items.length / 2);
  const [early, late] = [items.slice(0, half), items.slice(half)];
  if (await works([...base, ...early])) return smallest(base, early, works);
  const fromLate = await smallest([...base, ...early], late, works);
  if (await works([...base, ...fromLate])) return fromLate;
  return [...(await smallest([...base, ...fromLate], early, works)), ...fromLate];
}

export class Prover {
  /** A trial that changed the value in question without bringing agreement. */
  nearMiss: RuleId[] | undefined;

  constructor(
    private readonly pair: Pair,
    private readonly target: Contrast,
    private readonly laboratory: Laboratory,
    private readonly noise: Noise,
    /** Lower for a rule that is more likely to be the cause. */
    private readonly rank: (id: RuleId) => number,
  ) {}

  get suspects(): RuleId[] {
    return suspectsAt(this.pair, this.target).sort((left, right) => this.rank(left) - this.rank(right));
  }

  /** The second run is made like the first. If that fails, the first is made like the second. */
  async prove(looksFar: boolean): Promise<Trial | undefined> {
    const { suspects } = this;
    const near = (await this.search(1, suspects.slice(0, 1), false)) ?? (await this.search(1, suspects, false));
    if (near || !looksFar) return near;
    const far = [...new Set([...suspects, ...suspectsBefore(this.pair, this.target)])];
    return (await this.search(1, far, true)) ?? (await this.search(0, suspects, false)) ?? this.search(0, far, true);
  }

  /** The same proof the other way round, if only there the flip is one that a real option makes. */
  async byOption({ rules, flipped, pair }: Trial): Promise<Trial | undefined> {
    const hasOptions = (side: Side): boolean =>
      rules.every((id) => optionFor(id, this.pair[side].run.variant.dialect, valueIn(this.pair[1 - side], id)));
    if (flipped !== pair[1] || hasOptions(1) || !hasOptions(0) || !this.laboratory.hasTime) return undefined;
    const trial = await this.attempt(0, rules);
    return trial.isGone ? trial : undefined;
  }

  private async search(side: Side, suspects: RuleId[], widens: boolean): Promise<Trial | undefined> {
    let rules = suspects;
    for (let round = 0; round <= MOST_WIDENINGS && rules.length > 0 && this.laboratory.hasTime; round++) {
      const trial = await this.attempt(side, rules);
      if (trial.isGone) {
        const works = async (some: RuleId[]): Promise<boolean> =>
          this.laboratory.hasTime && (await this.attempt(side, some)).isGone;
        return this.attempt(side, await smallest([], rules, works));
      }
      if (rules.length === 1 && this.hasMoved(side, trial)) this.nearMiss ??= rules;
      const more = widens ? suspectsBefore(trial.pair, this.target) : [];
      if (more.length === 0) break;
      rules = [...new Set([...rules, ...more])];
    }
    return undefined;
  }

  private async attempt(side: Side, rules: RuleId[]): Promise<Trial> {
    const model = this.pair[1 - side];
    const { variant } = this.pair[side].run;
    const overrides = { ...variant.overrides, ...Object.fromEntries(rules.map((id) => [id, valueIn(model, id)])) };
    const flipped = courseOf(await this.laboratory.runFlipped({ ...variant, overrides }));
    const pair: Pair = side === 1 ? [model, flipped] : [flipped, model];
    const contrasts = contrast(pair, this.noise);
    return { rules, pair, flipped, contrasts, isGone: this.isGone(flipped, contrasts) };
  }

  /** A run that no longer comes to the point proves nothing. */
  private isGone(flipped: Course, contrasts: readonly Contrast[]): boolean {
    const { id, anchor, name, moment } = this.target;
    if (anchor !== undefined && !flipped.byKey.has(anchor)) return false;
    const isParting = name === undefined && moment.step?.kind !== 'syntax-error';
    if (name === undefined && flipped.run.stopped && flipped.moments.at(-1)?.key === anchor) return false;
    return !contrasts.some(
      (other) => other.id === id || (isParting && other.name === undefined && other.anchor === anchor),
    );
  }

  private hasMoved(side: Side, { flipped }: Trial): boolean {
    const { moment, aspect, name = '' } = this.target;
    const [before, after] = [this.pair[side], flipped].map((course) => factAt(course, moment.key, aspect, name));
    return after !== undefined && JSON.stringify(before?.values) !== JSON.stringify(after.values);
  }
}
