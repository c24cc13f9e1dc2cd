import type { RuleId, Rules } from '../dialect/table';
import { RULE_IDS } from '../dialect/values';

interface RuleListener {
  asked(rule: RuleId): void;
}

class WatchedRules {
  constructor(
    readonly watchedValues: Rules,
    readonly listener: RuleListener,
  ) {}
}

let hasGetters = false;

/** The same rules, telling the listener of each read. This is why no rule can decide something unseen. */
export function watchRules(values: Rules, listener: RuleListener): Rules {
  if (!hasGetters) {
    for (const id of RULE_IDS) {
      Object.defineProperty(WatchedRules.prototype, id, {
        get(this: WatchedRules) {
          this.listener.asked(id);
          return this.watchedValues[id];
        },
      });
    }
    hasGetters = true;
  }
  return new WatchedRules(values, listener) as unknown as Rules;
}
