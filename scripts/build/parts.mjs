// The parts of a bundle that load on first use; what is in none loads at start. The first match counts.
// A module may use another part's exports at its top level only if that part does not do so in return.
const within = (paths) => new RegExp(`/(${paths.trim().split(/\s+/).join('|')})(/|\\.ts$)`);

export const PARTS = Object.entries({
  prose: 'dialect/rules dialect/table dialect/rule',
  portable: 'main/tools system/portable',
  programs: 'posix/(spawn|relay|terminal|source) run/(program|background|stages|pipes|pipeline-watch)',
  redirection: 'run/(redirect|redirect-target|execution|descriptor-changes|multios|file-watch|named-descriptors)',
  'rare-commands': `run/(select|time|xtrace[\\w-]*|coprocess|seek|replace-file|statement-text) condition/xtrace`,
  printing: 'syntax/print',
  messages: 'dialect/wording syntax/(advice|mistakes|blame|check|walk)',
  quoting: 'syntax/(quote|escapes)',
  tracing: 'interpreter/trace expand/(deferred|recording)',
  compounds: 'syntax/commands/(case|function|if|loops) run/(branches|loops|passes|function-[\\w]+|group)',
  attributes: 'state/variables/(compound-text|declare|describe|disciplines|unset)',
  arrays: 'expand/subscript assignment/(arrays|compound|elements|keys)',
  substitutions: 'syntax/words/(braced-parameter|parameter-operator|substitution) expand/substitution',
  conditions: 'run/condition commands/condition words/regex builtins/test',
  'zsh-expansion': 'expand/(flags|modifiers|prompts?) pathnames/(qualifiers|selection|file-tests) state/time(-zone)?',
  globbing: 'expand/(pathnames|braces|sequences)',
  regex: 'pattern/regex(-parser)?',
  patterns: 'interpreter/pattern',
  arithmetic: 'expand/arithmetic variables/float-format',
  operators: 'expand/parameter',
  declarations: 'builtins/variables',
  'common-builtins':
    'builtins/(descriptor|flags|mistakes|names|shift) control/(command|eval|jumps) output/(echo|escapes)',
  printf: 'builtins/output',
  input: 'builtins/input',
  directories: 'builtins/directories',
  commands: 'builtins/(commands|type)',
  processes: 'builtins/(control|umask|sleep)',
  options: 'builtins/(options|set)',
  getopts: 'builtins/getopts',
  'rare-builtins': 'builtins/(?!(index|families|names.precomputed).ts)[\\w-]+',
}).map(([name, paths]) => ({ name, test: within(paths) }));
