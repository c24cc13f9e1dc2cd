import type { Dialect } from '../../interpreter/dialect/dialects';
import type { Api } from '../../main/api';
import { api } from '../api';
import { openDocument } from './document.svelte';
import { exploration } from './exploration.svelte';

export type Findings = Api['script.check']['result'] & { script: string; dialect: Dialect };

/** What can be told about the script without running it. */
class ScriptCheck {
  private latest = $state.raw<Findings>();
  private asked = 0;
  private shebang?: { opening: object; dialect: Dialect };

  /** Undefined while the text is newer than the last check. */
  readonly current = $derived(this.latest?.script === exploration.script ? this.latest : undefined);

  /** Stays while the user types, so that its message does not flicker. */
  get last(): Findings | undefined {
    return this.latest;
  }

  /** Answers with undefined if a newer check has begun. */
  async run(): Promise<Findings | undefined> {
    const turn = ++this.asked;
    const { script, name, dialect } = exploration;
    const { encoding, opening } = openDocument;
    const found = await api.call('script.check', { text: script, name, dialect, format: encoding });
    if (turn !== this.asked) return undefined;
    // The switch follows the shebang when that is edited, and otherwise stays where the user put it.
    if (this.shebang?.opening === opening && this.shebang.dialect !== found.detected && script.startsWith('#!')) {
      exploration.dialect = found.detected;
    }
    this.shebang = { opening, dialect: found.detected };
    return (this.latest = { ...found, script, dialect });
  }
}

export const scriptCheck = new ScriptCheck();
