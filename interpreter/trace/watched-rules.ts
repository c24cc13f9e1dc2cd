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

function addGetters(): void {
  // Adding them to an object that is already a prototype would take quadratic time.
  const getters: object = Object.create(null);
  for (const id of RULE_IDS) {
    Object.defineProperty(getters, id, {
      get(this: WatchedRules) {
        this.listener.asked(id);
        return this.watchedValues[id];
      },
    });
  }
  Object.setPrototypeOf(WatchedRules.prototype, getters);
  hasGetters = true;
}

/** The same rules, telling the listener of each read. This is why no rule can decide something unseen. */
export function watchRules(values: Rules, listener: RuleListener): Rules {
  if (!hasGetters) addGetters();
  return new WatchedRules(values, listener) as unknown as Rules;
}
