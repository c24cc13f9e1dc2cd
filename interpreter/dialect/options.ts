import type { Dialect } from './dialects';
import { DEFAULT_OPTIONS } from './option-names';
import type { RuleOverrides, Rules } from './table';
import { resolveRules } from './values';

const MOST_REMEMBERED = 64;

/** The options that are on in a shell, and the rules that follow from them. It never changes, so subshells share it. */
export class Options {
  readonly allexport: boolean;
  readonly errexit: boolean;
  readonly noclobber: boolean;
  readonly noexec: boolean;
  readonly noglob: boolean;
  readonly nounset: boolean;
  readonly pipefail: boolean;
  readonly verbose: boolean;
  readonly xtrace: boolean;
  private resolved: Rules | undefined;

  private constructor(
    readonly dialect: Dialect,
    readonly on: ReadonlySet<string>,
    private readonly overrides: RuleOverrides,
    /** Sets of options met before, so that `set +e; ...; set -e` in a loop resolves no rule twice. */
    private readonly known: Map<string, Options>,
  ) {
    this.allexport = on.has('allexport');
    this.errexit = on.has('errexit');
    this.noclobber = on.has('noclobber');
    this.noexec = on.has('noexec');
    this.noglob = on.has('noglob');
    this.nounset = on.has('nounset');
    this.pipefail = on.has('pipefail');
    this.verbose = on.has('verbose');
    this.xtrace = on.has('xtrace');
  }

  static initial(dialect: Dialect, overrides: RuleOverrides = {}): Options {
    return new Options(dialect, new Set(DEFAULT_OPTIONS[dialect]), overrides, new Map());
  }

  get rules(): Rules {
    return (this.resolved ??= resolveRules(this.dialect, this.on, this.overrides));
  }

  has(name: string): boolean {
    return this.on.has(name);
  }

  with(name: string, isOn: boolean): Options {
    if (this.on.has(name) === isOn) return this;
    return this.withOnly(isOn ? [...this.on, name] : [...this.on].filter((other) => other !== name));
  }

  /** As when a script starts. */
  reset(): Options {
    return this.withOnly(DEFAULT_OPTIONS[this.dialect]);
  }

  withOnly(names: Iterable<string>): Options {
    const on = new Set(names);
    const key = [...on].sort().join(' ');
    const options = this.known.get(key) ?? new Options(this.dialect, on, this.overrides, this.known);
    if (this.known.size < MOST_REMEMBERED) this.known.set(key, options);
    return options;
  }
}
