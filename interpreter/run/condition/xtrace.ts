import { settle, type MaybeTask, type Task } from '../../base/task';
import { unescapePattern } from '../../pattern';
import type { Shell } from '../../state/shell';
import { quote } from '../../syntax/quote';
import { announceExpanded } from '../debug-trap';
import { xtraceLine } from '../xtrace';

const PLAIN_PATTERN = /^(?:\\.|[^*?[(\\])*$/s;

/** What `set -x` shows of one `[[ ]]`: a line for each test that ran, or in zsh one line for them all. */
export class ConditionTrace {
  private readonly parts: string[] = [];
  private readonly style;

  constructor(private readonly shell: Shell) {
    this.style = shell.rules.conditionTrace;
  }

  /** `!`, `&&` or `||`. A line for one test shows only a `!` that is directly before it. */
  connective(text: string, isBeforeTest = false): void {
    if (this.style === 'whole' || isBeforeTest) this.parts.push(text);
  }

  unary(operator: string, operand: string): MaybeTask<void> {
    return this.test(`${operator} ${this.text(operand)}`);
  }

  binary(left: string, operator: string, right: string, kind: 'text' | 'pattern' | 'regex'): MaybeTask<void> {
    const start = this.text(left);
    if (kind === 'text') return this.test(`${start} ${operator} ${this.text(right)}`);
    if (this.style === 'plain') return this.test(`${start} ${operator} ${right || "''"}`);
    if (this.style === 'whole') return this.test(`${start} ${kind === 'regex' ? '-regex-match' : operator} ${right}`);
    const pattern =
      kind === 'regex' ? `~(E)${right}` : PLAIN_PATTERN.test(right) ? this.text(unescapePattern(right)) : right;
    return this.test(`${start} ${operator === '!=' ? '!=' : '='} ${pattern}`);
  }

  finish(): MaybeTask<void> {
    if (this.parts.length > 0) return this.show(`[[ ${this.parts.splice(0).join(' ')} ]]`);
  }

  /** ksh's DEBUG trap is told the same line. */
  private *show(line: string): Task<void> {
    const { shell } = this;
    if (shell.options.xtrace) yield* settle(xtraceLine(shell, line));
    yield* announceExpanded(shell, line);
  }

  private test(text: string): MaybeTask<void> {
    this.parts.push(text);
    if (this.style !== 'whole') return this.finish();
  }

  private text(text: string): string {
    return this.style === 'plain' ? text || "''" : quote(text, this.style === 'quoted' ? 'ksh' : 'zsh');
  }
}
