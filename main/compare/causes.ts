// Separates causes from consequences by experiment. Take the first contrast between two runs, flip the rules behind it
// and run again: whatever else went away followed from it, and the first contrast that is left is the next cause.
import { contrast, type Contrast, type Pair } from '../../interpreter/analysis/compare/contrast';
import type { Finding } from '../../interpreter/analysis/compare/describe';
import type { Course } from '../../interpreter/analysis/compare/moments';
import type { Noise } from '../../interpreter/analysis/compare/noise';
import { rowOf, siteOf } from '../../interpreter/analysis/compare/rows';
import { startsHere, suspectsAt, valueIn, whereRead } from '../../interpreter/analysis/compare/suspects';
import { groupBy } from '../../interpreter/analysis/collections';
import type { Dialect } from '../../interpreter/dialect/dialects';
import type { RuleId } from '../../interpreter/dialect/table';
import type { Laboratory } from './laboratory';
import { Prover, type Trial } from './proof';

const MOST_ROUNDS = 60;

/** What the searches between the several pairs of one comparison share. */
export interface Inquiry {
  laboratory: Laboratory;
  noise: Noise;
  courses: readonly Course[];
  /** The rules that were proved at each site, to be tried first there. */
  proved: Map<string, RuleId[]>;
}

export class CauseSearch {
  private readonly findings: Finding[] = [];
  /** The contrasts between the real runs, by id and by site. */
  private readonly real: Map<string, Contrast>;
  private readonly realAt: Map<string, Contrast[]>;
  private readonly settled = new Set<string>();
  private pair: Pair;
  private open: Contrast[];
  private unproved: Finding | undefined;
  /** A flipped rule has made a difference that the real runs do not have. */
  private hasSideEffects = false;

  constructor(
    private readonly original: Pair,
    private readonly inquiry: Inquiry,
  ) {
    this.pair = original;
    this.open = contrast(original, inquiry.noise);
    this.real = new Map(this.open.map((found) => [found.id, found]));
    this.realAt = groupBy(this.open, siteOf);
  }

  async run(): Promise<Finding[]> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const next = this.nextCause();
      if (!next || !(await this.examine(next))) break;
    }
    return this.findings;
  }

  private nextCause(): Contrast | undefined {
    for (const found of this.open) {
      const site = siteOf(found);
      if (this.settled.has(site)) continue;
      this.settled.add(site);
      if (!this.real.has(found.id) && this.hiddenIn(found).length === 0) {
        this.hasSideEffects = true;
        continue;
      }
      // What follows from a cause that was not proved cannot be found by experiment.
      const isOwn =
        !this.unproved || (suspectsAt(this.pair, found).length > 0 && startsHere(this.pair, found, this.open));
      if (isOwn) return found;
      this.follow(this.unproved, found);
    }
    return undefined;
  }

  /** Returns whether the search can go on. */
  private async examine(found: Contrast): Promise<boolean> {
    const { laboratory, noise, proved } = this.inquiry;
    const prover = new Prover(this.pair, found, laboratory, noise, this.ranking(found));
    const trial = await prover.prove(!this.unproved);
    const hiddenIn = this.hiddenIn(found);
    if (trial) {
      proved.set(siteOf(found), trial.rules);
      const shown = hiddenIn.length === 0 ? await prover.byOption(trial) : undefined;
      this.accept(found, trial, shown ?? trial);
    } else if (hiddenIn.length > 0) {
      // The dialect is now a mixture of two, of which nothing more can be said.
      for (const rest of this.open) this.follow(this.findings.at(-1), rest);
      return false;
    } else if (this.hasSideEffects && this.findings.length > 0 && !startsHere(this.pair, found, this.open)) {
      this.follow(this.findings.at(-1), found);
    } else if (this.unproved && laboratory.hasTime) {
      this.follow(this.unproved, found);
    } else {
      const rules = laboratory.hasTime ? (prover.nearMiss ?? []) : prover.suspects.slice(0, 1);
      const proof = rules.length === 0 ? 'none' : laboratory.hasTime ? 'failed' : 'untried';
      this.unproved = this.failedAlready(found) ?? this.record(found, { rules, proof });
    }
    return true;
  }

  private accept(found: Contrast, { rules, pair, contrasts }: Trial, { flipped }: Trial): void {
    const cause = this.failedAlready(found) ?? this.record(found, { rules, proof: 'proved', flipped });
    const left = new Set(contrasts.map(({ id }) => id));
    const seen = new Set([siteOf(found)]);
    for (const other of this.open) {
      const site = siteOf(other);
      if (left.has(other.id) || seen.has(site)) continue;
      seen.add(site);
      // The same rule, asked again somewhere else, is a cause of its own: that line needs mending too.
      const asked = suspectsAt(this.pair, other).filter((id) => rules.includes(id));
      const isOwn =
        asked.length > 0 && other.moment.step !== found.moment.step && startsHere(this.pair, other, this.open);
      const isSameWork =
        other.aspect === 'word' && found.aspect === 'word' && other.moment === found.moment && asked.length > 0;
      if ((isOwn || isSameWork) && this.real.has(other.id) && !this.settled.has(site)) {
        this.settled.add(site);
        this.record(other, {
          rules: asked,
          proof: 'proved',
          flipped: pair.find((course) => !this.pair.includes(course)),
        });
      } else {
        this.follow(cause, other);
      }
    }
    this.pair = pair;
    this.open = contrasts;
  }

  /** How a command goes on failing (the status, whether the shell exits) is part of the cause that made it fail. */
  private failedAlready(found: Contrast): Finding | undefined {
    const last = this.findings.at(-1);
    if (!last) return undefined;
    const { contrast: earlier } = last;
    const lineOf = ({ course, place }: Contrast): number => course.index.line(place);
    const hasFailed = this.original.some((course) => course.byKey.get(earlier.moment.key)?.step?.errors);
    const isSameStep = [found.moment.key, found.anchor].some(
      (key) => key?.replace('$', '') === earlier.moment.key.replace('$', ''),
    );
    const isSamePipeline = earlier.moment.kind === 'pipeline' && earlier.moment.key === found.moment.key;
    const isSameText = earlier.aspect === 'parse' && lineOf(earlier) === lineOf(found) && !this.real.has(found.id);
    return (hasFailed && isSameStep && lineOf(earlier) === lineOf(found)) || isSamePipeline || isSameText
      ? last
      : undefined;
  }

  private record(found: Contrast, verdict: Pick<Finding, 'rules' | 'proof' | 'flipped'>): Finding {
    const finding: Finding = {
      ...verdict,
      contrast: found,
      pair: this.pair,
      location: verdict.proof === 'proved' ? whereRead(this.pair, found, verdict.rules) : found,
      times: this.realAt.get(siteOf(found))?.length ?? 1,
      consequences: [],
      hiddenIn: this.hiddenIn(found),
    };
    this.findings.push(finding);
    return finding;
  }

  private follow(cause: Finding | undefined, { id }: Contrast): void {
    const real = this.real.get(id);
    if (real) cause?.consequences.push(real);
  }

  private hiddenIn({ id, anchor, name }: Contrast): Dialect[] {
    if (this.real.has(id) && name !== undefined) return [];
    // Runs that parted at this very point for an earlier cause have not come to what parts them now.
    const isSecondParting =
      name === undefined &&
      this.findings.some(({ contrast: earlier }) => earlier.anchor === anchor && earlier.name === undefined);
    return this.original
      .filter(
        (course, side) =>
          course !== this.pair[side] && (isSecondParting || (anchor !== undefined && !course.byKey.has(anchor))),
      )
      .map(({ run }) => run.variant.dialect);
  }

  /** Likely causes are those proved here before, and those whose values split the dialects as the contrast does. */
  private ranking(found: Contrast): (id: RuleId) => number {
    const { courses, noise, proved } = this.inquiry;
    const { groups } = rowOf(found, courses, noise);
    const groupOf = ({ run }: Course): number => groups.findIndex((group) => group.includes(run.variant.dialect));
    const present = courses.filter((course) => groupOf(course) >= 0);
    return (id) => {
      if (proved.get(siteOf(found))?.includes(id)) return -1;
      const misfits = present.flatMap((left) =>
        present.filter((right) => (groupOf(left) === groupOf(right)) !== (valueIn(left, id) === valueIn(right, id))),
      );
      return misfits.length;
    };
  }
}
