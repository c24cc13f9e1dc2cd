// What a shell does only when its script is not a file. Scripts are compared as files, so none of this can be a rule.
import type { PerDialect } from './dialects';

interface Invocation {
  /** Takes a whole buffer of a script on standard input, so the script's commands do not see its next lines. */
  readsAhead?: true;
  /** Goes on with the next line of standard input after a fatal error. */
  survivesErrors?: true;
  /** Parses all the text of `-c` before it runs any. */
  parsesWholeText?: true;
  /** The status after a mistake on the command line, where that is not 2. */
  usageStatus?: number;
  /** `set -v` does not show the text of `-c`. */
  hidesCommandText?: true;
  /** The status with which an unset variable ends the text of `-c`, where that is not the usual one. */
  unsetStatus?: number;
  /** Looks on PATH for a script that is not in the current folder. */
  searchesForScript?: true;
}

export const INVOCATION: PerDialect<Invocation> = {
  sh: { readsAhead: true, hidesCommandText: true },
  bash: { unsetStatus: 127, searchesForScript: true },
  ksh: { searchesForScript: true },
  zsh: { survivesErrors: true, parsesWholeText: true, usageStatus: 1 },
};
