import { UnsupportedError } from '../../base/limits';
import { HAS_MATH_MODULE } from '../../expand/arithmetic/calls';
import type { Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import type { Builtin } from '../../state/world';
import { parseFlags } from '../flags';
import { loadDatetime } from './datetime';

const LOADED = new Slot<readonly string[]>(['zsh/main']);

/** What loading each module does. The builtins and parameters of some are there from the start. */
const MODULES: Readonly<Record<string, ((shell: Shell) => void) | null | undefined>> = {
  'zsh/main': null,
  'zsh/parameter': null,
  'zsh/regex': null,
  'zsh/rlimits': null,
  'zsh/zutil': null,
  'zsh/datetime': loadDatetime,
  'zsh/mathfunc': (shell) => shell.remember(HAS_MATH_MODULE, true),
};

export const zmodload: Builtin = {
  name: 'zmodload',
  rule: 'hasZshBuiltins',
  run(shell, call) {
    const flags = parseFlags(shell, call, { letters: 'AFILPRabcdefilmpsu' });
    const other = flags.last('AILPRabcdflmpu');
    if (other || flags.operands.length === 0) throw new UnsupportedError(`\`zmodload${other ? ` -${other}` : ''}\``);
    // After `-F` come the module's features, of which all are loaded.
    const names = flags.has('F') ? flags.operands.slice(0, 1) : flags.operands;
    if (flags.has('e')) return Number(!names.every((name) => shell.recall(LOADED).includes(name)));
    for (const name of names) {
      if (!Object.hasOwn(MODULES, name)) throw new UnsupportedError(`\`zmodload ${name}\``);
      if (shell.recall(LOADED).includes(name)) continue;
      MODULES[name]?.(shell);
      shell.remember(LOADED, [...shell.recall(LOADED), name]);
    }
    return 0;
  },
};
