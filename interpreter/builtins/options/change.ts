import { UnsupportedError } from '../../base/limits';
import { holds, type OptionSetting } from '../../dialect/option-names';
import { names } from '../../dialect/zsh-options';
import type { Shell } from '../../state/shell';
import { complain } from '../mistakes';

/** Settings that would change what a script does, and that nothing here obeys. `-name` is an option turned off. */
const UNSUPPORTED = names(`
  compat31 compat32 compat40 compat41 compat42 compat43 compat44 -extquote onecmd restricted
  showme continueonerror posixstrings rematchpcre singlecommand trapsasync`);

/** The options that follow another when it is turned on, and when it is turned off. `-name` goes the other way. */
const COMPANIONS: Readonly<Record<string, { on: string; off?: string } | undefined>> = {
  'bash posix': { on: 'expand_aliases inherit_errexit shift_verbose', off: 'expand_aliases shift_verbose' },
  'bash extdebug': { on: 'errtrace functrace', off: 'errtrace functrace' },
  'bash vi': { on: '-emacs' },
  'bash emacs': { on: '-vi' },
  'ksh posix': { on: 'letoctal -braceexpand', off: 'letoctal -braceexpand' },
  'ksh vi': { on: '-emacs -gmacs' },
  'ksh emacs': { on: '-vi -gmacs' },
  'ksh gmacs': { on: '-vi -emacs' },
  'zsh vi': { on: '-emacs' },
  'zsh emacs': { on: '-vi' },
};
const OF_THE_SESSION = ['interactive', 'shinstdin', 'zle'];

/** Gives a status. */
export function changeOption(shell: Shell, setting: OptionSetting): number {
  if (holds(shell.options, setting)) return 0;
  const { name, isOn } = setting;
  if (UNSUPPORTED.includes(isOn ? name : `-${name}`))
    throw new UnsupportedError(`${isOn ? '' : 'turning off '}the option \`${name}\``);
  const lacksTerminal = name === 'monitor' && !shell.descriptors.get(0)?.handle.isTerminal();
  if ((lacksTerminal || OF_THE_SESSION.includes(name)) && shell.rules.sessionOptionsAreFixed) {
    return complain(shell, "can't change option: {0}", name);
  }
  let options = shell.options.with(name, isOn);
  for (const other of COMPANIONS[`${shell.dialect} ${name}`]?.[isOn ? 'on' : 'off']?.split(' ') ?? []) {
    options = options.with(other.replace('-', ''), other.startsWith('-') !== isOn);
  }
  if (options.has('history') && options.has('histexpand')) throw new UnsupportedError('history expansion');
  shell.setOptions(options);
  if (name === 'posix' && shell.rules.bashVariables) {
    if (isOn) shell.variables.set('POSIXLY_CORRECT', 'y');
    else shell.variables.unset('POSIXLY_CORRECT');
  }
  return 0;
}
