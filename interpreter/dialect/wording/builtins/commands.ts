import type { Wording } from '../../wording';

/** What `type` says of a name. */
export const MEANINGS = {
  alias: {
    sh: '{0} is an alias for {1}',
    bash: "{0} is aliased to `{1}'",
    ksh: '{0} is an alias for {1}',
    zsh: '{0} is an alias for {1}',
  },
  'global alias': '{0} is a global alias for {1}',
  'suffix alias': '{0} is a suffix alias for {1}',
  keyword: { bash: '{0} is a shell keyword', ksh: '{0} is a keyword', zsh: '{0} is a reserved word' },
  function: {
    sh: '{0} is a shell function',
    bash: '{0} is a function\n{1}',
    ksh: '{0} is a function',
    zsh: '{0} is a shell function from {1}',
  },
  'unloaded function': { ksh: '{0} is an undefined function', zsh: '{0} is an autoload shell function' },
  'function file': {
    ksh: '{0} is an undefined function (autoload from {1})',
    zsh: '{0} is an autoload shell function from {1}',
  },
  builtin: '{0} is a shell builtin',
  'special builtin': { bash: '{0} is a special shell builtin', zsh: '{0} is a shell builtin' },
  program: '{0} is {1}',
  'remembered program': {
    sh: '{0} is a tracked alias for {1}',
    bash: '{0} is hashed ({1})',
    ksh: '{0} is a tracked alias for {1}',
    zsh: '{0} is {1}',
  },
  'assigned program': { bash: '{0} is hashed ({1})', zsh: '{0} is hashed to {1}' },
} satisfies Record<string, Wording>;

export const NOT_FOUND: Wording = { bash: '{0}: not found', zsh: '{0} not found' };
export const NOT_ON_PATH: Wording = { bash: '{0}: not found', zsh: 'no such command: {0}' };
export const NO_SUCH_ENTRY: Wording = { bash: '{0}: not found', zsh: 'no such hash table element: {0}' };
export const NO_ALIAS: Wording = { sh: 'alias: {0} not found', bash: '{0}: not found', ksh: '{0}: alias not found' };
export const BAD_ALIAS_NAME: Wording = { bash: "`{0}': invalid alias name", ksh: '{1}: invalid alias name' };
export const NO_FUNCTION_FILE: Wording = { ksh: 'function: not found', zsh: '{0}: function definition file not found' };
export const NOT_DEFINED_BY_FILE: Wording = {
  ksh: 'function, built-in or type definition for {0} not found in {1}',
  zsh: '{0}: function not defined by file',
};
